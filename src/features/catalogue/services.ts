import * as v from 'valibot';
import { detectPhone } from '../../core/chum/default-target.ts';
import { afterPaint } from '../../platform/after-paint.ts';
import { freshGet } from '../../platform/http.ts';
import type { Collection } from '../../platform/user-data/collection.ts';
import { copiedSetting } from '../../platform/user-data/copied-setting.ts';
import type { Setting } from '../../platform/user-data/setting.ts';
import { Watched } from '../../platform/watched.ts';
import type { FeatureHost } from '../define.ts';
import { Addresses } from './addresses.ts';
import { CatalogueBrowser } from './catalogue-browser.ts';
import { newsCount } from './changes.ts';
import { deploymentSuffix } from './deployment.ts';
import { Favourites } from './favourites.ts';
import type { Installer } from './installer.ts';
import { links } from './links.ts';
import { MarkdownDescriptions } from './markdown-descriptions.ts';
import { NewsTracker } from './news.ts';
import { OtherTabs } from './other-tabs.ts';
import { ReleaseLists } from './release-lists.ts';
import { followRepoParameter, repoParameter } from './repo-parameter.ts';
import { type Source, SourceSchema, WebUrlSchema } from './source.ts';
import { CatalogueStore } from './store/catalogue-store.ts';
import { catalogueDatabase } from './store/database.ts';
import { syncInWorker } from './sync-client.ts';
import type { NamedBlob } from './sync-protocol.ts';
import { Syncer } from './syncer.ts';
import MarkdownWorker from './worker/markdown-worker.ts?worker';
import SyncWorker from './worker/sync-worker.ts?worker';

/** A tab that comes back into view after this long looks for changes by itself. */
const RECHECK_AFTER_SECONDS = 3600;

export interface CatalogueServices {
  readonly appUrl: string;
  readonly browser: CatalogueBrowser;
  /** The source that the user has chosen in this deployment. Change it with `browser.choose`. */
  readonly choice: Setting<Source | null>;
  /** Syncs the catalogue on screen. */
  readonly syncer: Syncer;
  /** Makes another syncer, whose work does not cancel that of `syncer`. */
  readonly createSyncer: () => Syncer;
  readonly store: CatalogueStore;
  /** The addresses that the user has added, whether or not their catalogues are stored. */
  readonly repositories: Collection<string>;
  readonly releases: ReleaseLists;
  readonly news: NewsTracker;
  readonly favourites: Favourites;
  readonly addresses: Addresses;
  readonly appsOnly: Setting<boolean>;
  /** Whether images and Markdown descriptions are loaded from other sites; `null` until asked. */
  readonly outsideContent: Setting<boolean | null>;
  readonly markdown: MarkdownDescriptions;
  /** Set while a device is connected. */
  readonly installer: Watched<Installer | undefined>;
  /** Goes to the first screen, and shows the repository that these files make up. */
  readonly openFiles: (files: readonly NamedBlob[]) => Promise<void>;
  /** In seconds. */
  readonly now: () => number;
}

/** Puts the catalogue together and starts loading it. */
export function startCatalogue(host: FeatureHost): CatalogueServices {
  const { window, appUrl, userData, preferences, visible } = host;
  const now = (): number => Math.floor(Date.now() / 1000);
  const get = freshGet(window.fetch.bind(window));
  const suffix = deploymentSuffix(preferences, appUrl);
  const store = new CatalogueStore(
    catalogueDatabase(() => window.indexedDB),
    suffix,
  );
  const channel = new window.BroadcastChannel('laituri-catalogue');
  const startSync = syncInWorker(() => new SyncWorker());
  const tabs = new OtherTabs(channel);
  const syncer = new Syncer(startSync, store, tabs, now);
  const repositories = userData.collection('repositories', WebUrlSchema);
  const releases = new ReleaseLists(preferences, suffix, appUrl, get, now);
  const choice = copiedSetting(host, `source${suffix}`, v.nullable(SourceSchema), null);
  const news = new NewsTracker(store, now);
  const browser = new CatalogueBrowser(
    {
      store,
      syncer,
      releases,
      news,
      choice,
      settingsRead: userData.ready,
      repositories,
      phone: detectPhone(window.navigator),
      visible,
      appUrl,
      afterPaint,
    },
    repoParameter(window.location),
  );

  followRepoParameter(window, browser);
  tabs.onStored((id) => void browser.reloadStored(id));
  browser.state.subscribe(() => {
    void news.follow(browser.state.value.catalogue);
    void afterPaint().then(() => browser.state.value.catalogue?.prepareSearch());
  });
  news.current.subscribe(() => {
    const count = newsCount(news.current.value.changes);
    (window.navigator as Partial<Navigator>).setAppBadge?.(count).catch(() => undefined);
  });
  let openedAt = now();
  visible.subscribe(() => {
    if (!visible.value || syncer.progress.value || now() - openedAt < RECHECK_AFTER_SECONDS) return;
    openedAt = now();
    void browser.open();
  });
  // The choice comes from a copy at first, and the stored one may turn out to differ.
  const copied = JSON.stringify(choice.value);
  void userData.ready.then(() =>
    JSON.stringify(choice.value) === copied ? undefined : browser.open(),
  );
  void browser.open();

  return {
    appUrl,
    browser,
    choice,
    syncer,
    createSyncer: () => new Syncer(startSync, store, new OtherTabs(channel), now),
    store,
    repositories,
    releases,
    news,
    favourites: new Favourites(userData),
    addresses: new Addresses(appUrl, releases),
    appsOnly: userData.setting('apps-only', v.boolean(), true),
    outsideContent: userData.setting('outside-content', v.nullable(v.boolean()), null),
    markdown: new MarkdownDescriptions(store, get, () => new MarkdownWorker()),
    installer: new Watched<Installer | undefined>(undefined),
    openFiles(files) {
      host.frame.navigation.push(links.home);
      return browser.importFiles(files);
    },
    now,
  };
}
