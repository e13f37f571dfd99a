import { type BrowserIdentity, detectPhone } from '../../core/chum/default-target.ts';
import type { Preferences } from '../../platform/preferences.ts';
import type { Collection } from '../../platform/user-data/collection.ts';
import { copiedSetting } from '../../platform/user-data/copied-setting.ts';
import type { Setting } from '../../platform/user-data/setting.ts';
import type { UserData } from '../../platform/user-data/user-data.ts';
import { type Watchable, Watched } from '../../platform/watched.ts';
import type { HttpGet } from '../../core/rpm/repodata/http-files.ts';
import { Addresses } from './addresses.ts';
import { CatalogueBrowser } from './catalogue-browser.ts';
import { download } from './download.ts';
import { Favourites } from './favourites.ts';
import type { Installer } from './installer.ts';
import { MarkdownDescriptions } from './markdown-descriptions.ts';
import { NewsDesk } from './news.ts';
import { OtherTabs } from './other-tabs.ts';
import { ReleaseLists } from './release-lists.ts';
import { reviveRepository, reviveSource, type Source } from './source.ts';
import { CatalogueStore } from './store/catalogue-store.ts';
import { openDatabase } from './store/database.ts';
import { syncInWorker } from './sync-client.ts';
import { Syncer } from './syncer.ts';

/** A tab that comes back into view after this long looks for changes by itself. */
const RECHECK_AFTER_SECONDS = 3600;

/** All that the catalogue takes from the browser. */
export interface CatalogueHost {
  /** The app's own folder, with a final slash. */
  readonly appUrl: string;
  /** The value of `?repo=`. */
  readonly link: string | null;
  readonly identity: BrowserIdentity;
  readonly userData: UserData;
  readonly preferences: Preferences;
  readonly indexedDB: () => IDBFactory;
  readonly channel: BroadcastChannel;
  readonly createSyncWorker: () => Worker;
  readonly createMarkdownWorker: () => Worker;
  readonly get: HttpGet;
  readonly visible: Watchable<boolean>;
  readonly afterPaint: () => Promise<void>;
  /** In seconds. */
  readonly now: () => number;
}

export interface CatalogueServices {
  readonly browser: CatalogueBrowser;
  readonly syncer: Syncer;
  /** Stores a catalogue without showing it. Resolves with its number of packages, or rejects with a sentence. */
  readonly download: (source: Source) => Promise<number>;
  readonly store: CatalogueStore;
  /** The addresses that the user has added, whether or not their catalogues are stored. */
  readonly repositories: Collection<string>;
  readonly releases: ReleaseLists;
  readonly news: NewsDesk;
  readonly favourites: Favourites;
  readonly addresses: Addresses;
  readonly appsOnly: Setting<boolean>;
  /** Whether images and Markdown descriptions are loaded from other sites; `null` until asked. */
  readonly outsideContent: Setting<boolean | null>;
  readonly markdown: MarkdownDescriptions;
  /** Set while a device is connected. */
  readonly installer: Watched<Installer | undefined>;
  readonly now: () => number;
}

/** Puts the catalogue together and starts loading it. */
export function startCatalogue(host: CatalogueHost): CatalogueServices {
  const { appUrl, userData, preferences, get, visible, afterPaint, now } = host;
  const store = new CatalogueStore(() => openDatabase(host.indexedDB));
  const tabs = new OtherTabs(host.channel);
  const createSyncer = (ownTabs: OtherTabs): Syncer =>
    new Syncer(syncInWorker(host.createSyncWorker), store, ownTabs, now);
  const syncer = createSyncer(tabs);
  const repositories = userData.collection('repositories', reviveRepository);
  const releases = new ReleaseLists(preferences, appUrl, get, now);
  const choice = copiedSetting(host, 'source', reviveSource);
  const phone = detectPhone(host.identity);
  const news = new NewsDesk(store, now);
  const browser = new CatalogueBrowser(
    {
      store,
      syncer,
      releases,
      news,
      choice,
      settingsRead: userData.ready,
      repositories,
      phone,
      visible,
      appUrl,
      afterPaint,
    },
    host.link,
  );

  tabs.onStored((id) => void browser.reloadStored(id));
  browser.state.subscribe(() => {
    void news.follow(browser.state.value.catalogue);
    void afterPaint().then(() => browser.state.value.catalogue?.prepareSearch());
  });
  let openedAt = now();
  visible.subscribe(() => {
    if (!visible.value || syncer.progress.value || now() - openedAt < RECHECK_AFTER_SECONDS) return;
    openedAt = now();
    void browser.open();
  });
  const copied = JSON.stringify(choice.value);
  void userData.ready.then(() =>
    JSON.stringify(choice.value) === copied ? undefined : browser.open(),
  );
  void browser.open();

  return {
    browser,
    syncer,
    // With a syncer of its own, which leaves alone the sync of the catalogue on screen.
    download: (source) => download(createSyncer(new OtherTabs(host.channel)), source, appUrl),
    store,
    repositories,
    releases,
    news,
    favourites: new Favourites(userData),
    addresses: new Addresses(appUrl, releases),
    appsOnly: userData.flag('apps-only', true),
    outsideContent: userData.setting('outside-content', (stored) =>
      typeof stored === 'boolean' ? stored : null,
    ),
    markdown: new MarkdownDescriptions(store, get, host.createMarkdownWorker),
    installer: new Watched<Installer | undefined>(undefined),
    now,
  };
}
