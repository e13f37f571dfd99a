import { type BrowserIdentity, detectPhone } from '../chum/default-target.ts';
import type { Preference, Preferences } from '../platform/preferences.ts';
import { type Watchable, Watched } from '../platform/watched.ts';
import type { HttpGet } from '../rpm/repodata/http-files.ts';
import { Addresses } from './addresses.ts';
import { CatalogueBrowser } from './catalogue-browser.ts';
import { Favourites } from './favourites.ts';
import type { Installer } from './installer.ts';
import { MarkdownDescriptions } from './markdown-descriptions.ts';
import { NewsDesk } from './news.ts';
import { OtherTabs } from './other-tabs.ts';
import { ReleaseLists } from './release-lists.ts';
import { reviveSource } from './source.ts';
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
  readonly store: CatalogueStore;
  readonly releases: ReleaseLists;
  readonly news: NewsDesk;
  readonly favourites: Favourites;
  readonly addresses: Addresses;
  readonly appsOnly: Preference<boolean>;
  /** Whether images and Markdown descriptions are loaded from other sites; `null` until asked. */
  readonly outsideContent: Preference<boolean | null>;
  readonly markdown: MarkdownDescriptions;
  /** Set while a device is connected. */
  readonly installer: Watched<Installer | undefined>;
  readonly now: () => number;
}

/** Puts the catalogue together and starts loading it. */
export function startCatalogue(host: CatalogueHost): CatalogueServices {
  const { appUrl, preferences, get, visible, afterPaint, now } = host;
  const store = new CatalogueStore(() => openDatabase(host.indexedDB));
  const tabs = new OtherTabs(host.channel);
  const syncer = new Syncer(syncInWorker(host.createSyncWorker), store, tabs, now);
  const releases = new ReleaseLists(preferences, appUrl, get, now);
  const choice = preferences.define('source', reviveSource);
  const phone = detectPhone(host.identity);
  const browser = new CatalogueBrowser(
    { store, syncer, releases, choice, phone, visible, appUrl, afterPaint },
    host.link,
  );
  const news = new NewsDesk(store, now);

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
  void browser.open();

  return {
    browser,
    syncer,
    store,
    releases,
    news,
    favourites: new Favourites(preferences),
    addresses: new Addresses(appUrl, releases),
    appsOnly: preferences.flag('apps-only', true),
    outsideContent: preferences.define('outside-content', (stored) =>
      typeof stored === 'boolean' ? stored : null,
    ),
    markdown: new MarkdownDescriptions(store, get, host.createMarkdownWorker),
    installer: new Watched<Installer | undefined>(undefined),
    now,
  };
}
