import { fetchReleaseIndex, type ReleaseIndex } from '../../core/chum/release-index.ts';
import { type Channel, folderName, listTargets } from '../../core/chum/releases.ts';
import type { Preference, Preferences } from '../../platform/preferences.ts';
import type { HttpGet } from '../../core/rpm/repodata/http-files.ts';
import { fieldsOf, stringsIn } from '../../core/text/json.ts';
import { webUrl } from '../../core/text/web-url.ts';
import { channelUrl } from './source.ts';

/** New releases come a few times a year. */
const LIST_LIFETIME_SECONDS = 7 * 24 * 3600;

interface StoredList {
  readonly folders: readonly string[];
  readonly packagesUrl: string | null;
  readonly fetchedAt: number;
}

/** Which releases and architectures the upstream or mirror lists, remembered for offline use. */
export class ReleaseLists {
  private readonly stored: Readonly<Record<Channel, Preference<StoredList>>>;

  constructor(
    preferences: Preferences,
    private readonly appUrl: string,
    private readonly get: HttpGet,
    private readonly now: () => number,
  ) {
    this.stored = {
      main: preferences.define('releases.main', reviveList),
      testing: preferences.define('releases.testing', reviveList),
    };
  }

  /** As last fetched; empty if never. */
  known(channel: Channel): ReleaseIndex {
    const { folders, packagesUrl } = this.stored[channel].value;
    return { targets: listTargets(folders), packagesUrl };
  }

  isStale(channel: Channel): boolean {
    return this.now() - this.stored[channel].value.fetchedAt > LIST_LIFETIME_SECONDS;
  }

  /** The list as it is now if that can be had, else as it was. */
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

  /** For a folder that is listed before anything has been built into it. */
  forget(channel: Channel, folder: string): void {
    const list = this.stored[channel].value;
    this.stored[channel].set({ ...list, folders: list.folders.filter((name) => name !== folder) });
  }
}

function reviveList(stored: unknown): StoredList {
  const { folders, packagesUrl, fetchedAt } = fieldsOf(stored);
  return {
    folders: stringsIn(folders),
    packagesUrl: (typeof packagesUrl === 'string' && webUrl(packagesUrl)) || null,
    fetchedAt: Number(fetchedAt) || 0,
  };
}
