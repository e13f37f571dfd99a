import * as v from 'valibot';
import { fetchReleaseIndex, type ReleaseIndex } from '../../core/chum/release-index.ts';
import { type Channel, folderName, listTargets } from '../../core/chum/releases.ts';
import type { Preference, Preferences } from '../../platform/preferences.ts';
import type { HttpGet } from '../../core/rpm/repodata/http-files.ts';
import { listOf } from '../../platform/schema.ts';
import { channelUrl, WebUrlSchema } from './source.ts';

/** New releases come a few times a year. */
const LIST_LIFETIME_SECONDS = 7 * 24 * 3600;

const StoredListSchema = v.object({
  folders: listOf(v.string()),
  packagesUrl: v.fallback(v.nullable(WebUrlSchema), null),
  fetchedAt: v.fallback(v.number(), 0),
});

type StoredList = v.InferOutput<typeof StoredListSchema>;

const NO_LIST: StoredList = { folders: [], packagesUrl: null, fetchedAt: 0 };

/** Which releases and architectures the upstream or mirror lists, remembered for offline use. */
export class ReleaseLists {
  private readonly stored: Readonly<Record<Channel, Preference<StoredList>>>;

  /** `suffix` is the deployment's: see `deploymentSuffix`. */
  constructor(
    preferences: Preferences,
    suffix: string,
    private readonly appUrl: string,
    private readonly get: HttpGet,
    private readonly now: () => number,
  ) {
    this.stored = {
      main: preferences.define('releases.main' + suffix, StoredListSchema, NO_LIST),
      testing: preferences.define('releases.testing' + suffix, StoredListSchema, NO_LIST),
    };
  }

  /** The list as it was last fetched. It is empty if it never was. */
  known(channel: Channel): ReleaseIndex {
    const { folders, packagesUrl } = this.stored[channel].value;
    return { targets: listTargets(folders), packagesUrl };
  }

  isStale(channel: Channel): boolean {
    return this.now() - this.stored[channel].value.fetchedAt > LIST_LIFETIME_SECONDS;
  }

  /** Fetches the list, and falls back to the known one. */
  async latest(channel: Channel): Promise<ReleaseIndex> {
    const url = channelUrl(channel, this.appUrl);
    const index = await fetchReleaseIndex(url, this.get).catch(() => undefined);
    if (!index?.targets.length) return this.known(channel);
    const { targets, packagesUrl } = index;
    this.stored[channel].set({
      folders: targets.map(folderName),
      packagesUrl,
      fetchedAt: this.now(),
    });
    return index;
  }

  /** Drops a folder that the server lists, but that has no repository in it yet. */
  forget(channel: Channel, folder: string): void {
    const list = this.stored[channel].value;
    this.stored[channel].set({ ...list, folders: list.folders.filter((name) => name !== folder) });
  }
}
