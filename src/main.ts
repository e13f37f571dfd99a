import { version } from '../package.json';
import { AppElement } from './app/app-element.ts';
import type { AppContext } from './app/context.ts';
import { keepEarlyImages } from './app/early-images.ts';
import { acceptFiles } from './app/files/accept.ts';
import { watchInstallOffer } from './app/install-offer.ts';
import { followRepoParameter, repoParameter } from './app/repo-parameter.ts';
import { takeRelayToken } from './app/relay-token.ts';
import { appRouter } from './app/routes.ts';
import { startStorage } from './app/storage.ts';
import { Updates } from './app/updates.ts';
import { newsCount, startCatalogue } from './features/catalogue/index.ts';
import MarkdownWorker from './features/catalogue/worker/markdown-worker.ts?worker';
import SyncWorker from './features/catalogue/worker/sync-worker.ts?worker';
import { startConsole } from './features/console/index.ts';
import { startDevice } from './features/device/index.ts';
import { isGadgetHash } from './features/gadget/index.ts';
import { copyText } from './platform/clipboard.ts';
import { freshGet } from './platform/http.ts';
import { afterPaint } from './platform/after-paint.ts';
import { copiedSetting } from './platform/user-data/copied-setting.ts';
import { watchMedia, watchVisibility } from './platform/watch-page.ts';
import { when } from './platform/watched.ts';
import { applyAmbience, reviveAmbience } from './ui/silica/ambience.ts';
import type { Frame } from './ui/silica/frame.ts';
import { Navigation } from './ui/silica/navigation.ts';
import { Remorse } from './ui/silica/remorse.ts';
import { guardSecondPress } from './ui/silica/second-press.ts';
import { Toasts } from './ui/silica/toasts.ts';

/** Room for a list and a page beside it. A phone on its side is too low for that. */
const WIDE_SCREEN = '(min-width: 60rem) and (min-height: 30rem)';

const appUrl = new URL('.', location.href).href;
const visible = watchVisibility(document);
const storage = startStorage(window, visible, () => idle);
const { userData, preferences, tabPreferences } = storage;
// Absent on plain http.
const serviceWorkers = (navigator as Partial<Navigator>).serviceWorker;

const catalogue = startCatalogue({
  appUrl,
  link: repoParameter(location),
  identity: navigator,
  userData,
  preferences,
  indexedDB: () => indexedDB,
  channel: new BroadcastChannel('laituri-catalogue'),
  createSyncWorker: () => new SyncWorker(),
  createMarkdownWorker: () => new MarkdownWorker(),
  get: freshGet(fetch),
  visible,
  afterPaint,
  now: () => Math.floor(Date.now() / 1000),
});

const navigation: Navigation = new Navigation(window, (hash) => router(hash).parents);
const toasts = new Toasts();
const frame: Frame = {
  navigation,
  remorse: new Remorse({ stack: navigation.stack, visible, toasts }),
  toasts,
  wide: watchMedia(matchMedia(WIDE_SCREEN)),
  async copy(text) {
    toasts.say((await copyText(window, text)) ? 'Copied' : 'The browser did not allow copying');
  },
};
const ambience = copiedSetting(storage, 'ambience', reviveAmbience);
const terminal = startConsole(frame, {
  window,
  appUrl,
  userData,
  tabPreferences,
  relayToken: takeRelayToken(window, preferences),
  ambience,
});
// Absent on plain http too.
const { subtle } = crypto as Partial<Crypto>;
const device = startDevice({
  frame,
  catalogue,
  console: terminal,
  usesDevice: isGadgetHash,
  host: {
    window,
    userData,
    tabPreferences,
    get: freshGet(fetch),
    digest: subtle?.digest.bind(subtle),
  },
});

const context: AppContext = {
  ...catalogue,
  ...frame,
  console: terminal,
  device,
  gadget: { frame, host: { window, appUrl, userData, tabPreferences }, device, version },
  packaging: {
    frame,
    host: { window, userData, tabPreferences },
    catalogue: { ...catalogue, ...frame },
  },
  ambience,
  updates: new Updates(serviceWorkers, () => location.reload()),
  installOffer: watchInstallOffer(window),
  storage,
  version,
};
const router = appRouter(context);
const { updates, browser, news } = context;

applyAmbience(document, ambience.value);
ambience.subscribe(() => applyAmbience(document, ambience.value));
navigation.start();
followRepoParameter(window, browser);
// In a task of its own, so that starting up and the first render do not add up to a long one.
setTimeout(() => document.body.append(Object.assign(new AppElement(), { context, router })));
acceptFiles(window, context);
guardSecondPress(window);

visible.subscribe(() => {
  if (visible.value) updates.check();
});
news.current.subscribe(() => {
  const count = newsCount(news.current.value.changes);
  (navigator as Partial<Navigator>).setAppBadge?.(count).catch(() => undefined);
});

if (serviceWorkers) keepEarlyImages(serviceWorkers, PerformanceObserver);
// These would compete with the first sync for the network, the database and the processor.
const idle: Promise<void> = when(browser.state, ({ settled }) => settled).then(afterPaint);
void idle.then(() => updates.register(`${appUrl}sw.js`));
