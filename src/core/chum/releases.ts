import { compareVersions } from '../rpm/version.ts';

export const ARCHITECTURES = ['aarch64', 'armv7hl', 'i486'] as const;
export type Architecture = (typeof ARCHITECTURES)[number];

export const CHANNELS = ['main', 'testing'] as const;
export type Channel = (typeof CHANNELS)[number];

export const CHANNEL_TITLES: Readonly<Record<Channel, string>> = {
  main: 'Chum',
  testing: 'Chum testing',
};

/** One of Chum's folders, such as `5.0_aarch64`. */
export interface Target {
  readonly release: string;
  readonly arch: Architecture;
}

/** The folders that hold each channel's `<release>_<arch>/` on Chum's own server. */
export const CHUM_URLS: Readonly<Record<Channel, string>> = {
  main: 'https://repo.sailfishos.org/obs/sailfishos:/chum/',
  testing: 'https://repo.sailfishos.org/obs/sailfishos:/chum:/testing/',
};

/** Where each channel is under the launcher's, or a mirror's, `chum/`. */
export const CHANNEL_PATHS: Readonly<Record<Channel, string>> = { main: '', testing: 'testing/' };

/** The Atom feeds that a mirror has in each target's folder. */
export const FEED_FILES = { apps: 'apps.atom', packages: 'packages.atom' } as const;

const FOLDER = new RegExp(`^(\\d+(?:\\.\\d+){1,3})_(${ARCHITECTURES.join('|')})$`);

export function folderName({ release, arch }: Target): string {
  return `${release}_${arch}`;
}

export function parseFolderName(name: string): Target | undefined {
  const [, release, arch] = FOLDER.exec(name) ?? [];
  return release === undefined ? undefined : { release, arch: arch as Architecture };
}

/** Since 4.6, one folder serves every update of a release. Before it, each had its own. */
export function hasShortFolderName(release: string): boolean {
  return compareVersions(release, '4.6') >= 0;
}

/** The release as Chum's folders name it, given the one that a phone reports. */
export function folderRelease(osRelease: string): string {
  return hasShortFolderName(osRelease) ? osRelease.split('.', 2).join('.') : osRelease;
}

/** The targets among these folder names, each once, newest release first. */
export function listTargets(names: Iterable<string>): Target[] {
  return [...new Set(names)]
    .flatMap((name) => parseFolderName(name) ?? [])
    .sort((a, b) => newestFirst(a.release, b.release) || compareVersions(a.arch, b.arch));
}

/** The newest listed release up to the wanted one, since apps keep working; else the oldest. */
export function nearestTarget(listed: readonly Target[], wanted: Target): Target | undefined {
  const candidates = listed
    .filter(({ arch, release }) => arch === wanted.arch && release !== wanted.release)
    .sort((a, b) => newestFirst(a.release, b.release));
  const isUpTo = ({ release }: Target): boolean =>
    release.startsWith(`${wanted.release}.`) || compareVersions(release, wanted.release) <= 0;
  return candidates.find(isUpTo) ?? candidates.pop();
}

/** `5.0` comes before `5.0.0.62`: the short name is the one that Chum keeps up. */
function newestFirst(a: string, b: string): number {
  if (b.startsWith(`${a}.`)) return -1;
  return a.startsWith(`${b}.`) ? 1 : compareVersions(b, a);
}
