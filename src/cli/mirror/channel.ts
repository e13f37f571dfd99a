import { join } from 'node:path';
import { type ReleaseIndex, writeReleaseIndex } from '../../core/chum/release-index.ts';
import {
  ARCHITECTURES,
  type Channel,
  CHANNEL_PATHS,
  CHUM_URLS,
  folderName,
  folderRelease,
  listTargets,
  type Target,
} from '../../core/chum/releases.ts';
import { RepodataError } from '../../core/rpm/repodata/error.ts';
import { counted } from '../../core/text/format.ts';
import { print, warn } from '../output.ts';
import { inside, listRepositories, type Place, readIndex } from '../upstream.ts';
import { mirrorRepository } from './repository.ts';
import { Retries } from './retry.ts';
import type { SiteUpdate } from './site-update.ts';

export interface Job {
  readonly releases: readonly string[];
  readonly siteUrl: string | undefined;
  readonly mirrored: Target[];
  readonly failed: string[];
}

export function isWanted({ release }: Target, releases: readonly string[]): boolean {
  return (
    releases.length === 0 || releases.some((text) => [text, folderRelease(text)].includes(release))
  );
}

/** Copies one channel. What the upstream fails to deliver is noted in the job, and stays as it was. */
export class ChannelMirror {
  private readonly retries = new Retries();

  constructor(
    private readonly job: Job,
    private readonly channel: Channel,
    private readonly place: Place,
  ) {}

  /** Where a server does not list its folders, those of the named releases are tried. */
  async readIndex(): Promise<ReleaseIndex> {
    const { releases } = this.job;
    try {
      return await this.retries.run(() => readIndex(this.place));
    } catch (error) {
      const fault = error instanceof RepodataError ? error.fault : undefined;
      const isAbsent = fault === 'missing' && this.channel === 'testing';
      if (!isAbsent && !(releases.length > 0 && (fault === 'missing' || fault === 'refused')))
        throw error;
      const names = releases.flatMap((text) =>
        ARCHITECTURES.map((arch) => folderName({ release: folderRelease(text), arch })),
      );
      return { targets: listTargets(names), packagesUrl: null };
    }
  }

  async copy(site: SiteUpdate, known?: ReleaseIndex): Promise<void> {
    const { channel, place } = this;
    const prefix = CHANNEL_PATHS[channel];
    const index = known ?? (await this.attempt(prefix, () => this.readIndex()));
    if (!index) return;
    const held = await listRepositories(join(site.folder, 'chum', prefix));
    const wanted = (targets: readonly Target[]): Target[] =>
      targets.filter((target) => isWanted(target, this.job.releases));
    if (index.targets.length === 0) {
      if (wanted(held).length > 0) this.fail(prefix, 'The upstream no longer has this channel.');
      return;
    }

    const names = new Set(held.map(folderName));
    for (const target of wanted(index.targets)) {
      const name = folderName(target);
      await this.attempt(prefix + name, async () => {
        if (await this.copyRepository(site, target)) names.add(name);
        else if (names.has(name)) this.fail(prefix + name, 'The upstream has no repomd.xml.');
        else print(`${prefix}${name}: no repository`);
      });
    }
    const listed = index.targets.map(folderName);
    for (const name of wanted(held).map(folderName))
      if (!listed.includes(name)) print(`${prefix}${name}: kept, though the upstream lacks it`);
    if (names.size === 0) return;

    const path = `chum/${prefix}index.html`;
    const packagesUrl = index.packagesUrl ?? ('url' in place ? place.url : CHUM_URLS[channel]);
    const content = writeReleaseIndex({ targets: listTargets(names), packagesUrl });
    await site.replace((each) => each === path, [{ path, content }]);
  }

  private async copyRepository(site: SiteUpdate, target: Target): Promise<boolean> {
    const { job, channel } = this;
    const name = folderName(target);
    const copy = await this.retries.run(() =>
      mirrorRepository(inside(this.place, name), { site, siteUrl: job.siteUrl, channel, target }),
    );
    if (!copy) return false;
    const label = CHANNEL_PATHS[channel] + name;
    print(`${label}: ${counted(copy.packageCount, 'package')}`);
    if (copy.warning) warn(`${label}: Changelogs are unavailable. ${copy.warning}`);
    job.mirrored.push(target);
    return true;
  }

  /** Any other error, such as a full disk, ends the whole run. */
  private async attempt<T>(label: string, task: () => Promise<T>): Promise<T | undefined> {
    try {
      return await task();
    } catch (error) {
      if (!(error instanceof RepodataError)) throw error;
      this.fail(label, error.message);
      return undefined;
    }
  }

  private fail(label: string, sentence: string): void {
    warn(`${label}: ${sentence}`);
    this.job.failed.push(label);
  }
}
