import { type Architecture, folderRelease, nearestTarget, type Target } from './releases.ts';

export interface BrowserIdentity {
  readonly userAgent: string;
  readonly platform: string;
}

/** What a Sailfish phone reveals of itself. */
export interface PhoneHint {
  readonly arch: Architecture | undefined;
  readonly release: string | undefined;
}

/** The newest release that shipped each Gecko. A newer engine says nothing of the release. */
const RELEASE_BY_GECKO = new Map([
  ['60', '4.3'],
  ['78', '4.6'],
  ['91', '5.1'],
]);
/** Since 2021 Sailfish Browser names no system at all, which no other current browser does. */
const SYSTEMLESS_GECKO = /^Mozilla\/5\.0 \((Mobile|Tablet); rv:[\d.]+\) Gecko\/\S+ Firefox\/\S+$/;

export function detectPhone({ userAgent, platform }: BrowserIdentity): PhoneHint | undefined {
  if (!userAgent.includes('Sailfish') && !SYSTEMLESS_GECKO.test(userAgent)) return undefined;
  const named = /Sailfish(?: ?OS)?[ /](\d+(?:\.\d+){1,3})/.exec(userAgent)?.[1];
  const gecko = /rv:(\d+)/.exec(userAgent)?.[1] ?? '';
  return {
    arch: architectureIn(`${platform} ${userAgent}`),
    release: named === undefined ? RELEASE_BY_GECKO.get(gecko) : folderRelease(named),
  };
}

/** What a first visit opens. `listed` is newest first. */
export function defaultTarget(listed: readonly Target[], phone?: PhoneHint): Target | undefined {
  const arch = phone?.arch ?? 'aarch64';
  const ofArch = listed.filter((target) => target.arch === arch);
  const release = phone?.release;
  if (release === undefined) return ofArch[0] ?? listed[0];
  return (
    ofArch.find((target) => target.release === release) ??
    nearestTarget(listed, { release, arch }) ??
    listed[0]
  );
}

export function architectureIn(text: string): Architecture | undefined {
  if (/aarch64|arm64/.test(text)) return 'aarch64';
  if (/armv[78]/.test(text)) return 'armv7hl';
  return /i[3-6]86|x86_64/.test(text) ? 'i486' : undefined;
}
