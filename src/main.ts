import { ContextProvider } from '@lit/context';
import { msg } from '@lit/localize';
import { locales } from 'virtual:locales';
import { version } from '../package.json';
import { AppElement } from './app/app-element.ts';
import { type AppContext, appContext } from './app/context.ts';
import { keepEarlyImages } from './app/early-images.ts';
import { acceptFiles } from './app/files/accept.ts';
import { watchInstallOffer } from './app/install-offer.ts';
import { takeRelayToken } from './app/relay-token.ts';
import { FEATURES } from './app/features.ts';
import { Registry } from './app/registry.ts';
import { startStorage } from './app/storage.ts';
import { Updates } from './app/updates.ts';
import { copyText } from './platform/clipboard.ts';
import { followBrowserLanguage } from './platform/localisation.ts';
import { afterPaint } from './platform/after-paint.ts';
import { copiedSetting } from './platform/user-data/copied-setting.ts';
import { watchMedia, watchVisibility } from './platform/watch-page.ts';
import { AmbienceSchema, applyAmbience } from './app/ambience.ts';
import { type Frame, frameContext } from './ui/silica/frame.ts';
import { Navigation } from './ui/silica/navigation.ts';
import { Remorse } from './ui/silica/remorse.ts';
import { guardSecondPress } from './ui/silica/second-press.ts';
import { Toasts } from './ui/silica/toasts.ts';
import { VisitMemory } from './ui/silica/visits.ts';

/** Room for a list and a page beside it. A phone on its side is too low for that. */
const WIDE_SCREEN = '(min-width: 60rem) and (min-height: 30rem)';

const localised = followBrowserLanguage(window, locales);
const appUrl = new URL('.', location.href).href;
const visible = watchVisibility(document);
const storage = startStorage(window, visible, () => idle);
const { userData, preferences, tabPreferences } = storage;
// Absent on plain http.
const serviceWorkers = (navigator as Partial<Navigator>).serviceWorker;

const navigation: Navigation = new Navigation(
  window,
  (hash) => registry.router(hash),
  new VisitMemory(window, tabPreferences),
);
const toasts = new Toasts();
const frame: Frame = {
  navigation,
  remorse: new Remorse({ stack: navigation.stack, visible, toasts }),
  toasts,
  wide: watchMedia(matchMedia(WIDE_SCREEN)),
  async copy(text) {
    const isCopied = await copyText(window, text);
    toasts.say(isCopied ? msg('Copied') : msg('The browser did not allow copying'));
  },
};
const ambience = copiedSetting(storage, 'ambience', AmbienceSchema, 'system');
const registry: Registry = new Registry(FEATURES, {
  window,
  appUrl,
  version,
  frame,
  userData,
  preferences,
  tabPreferences,
  visible,
  ambience,
  relayToken: takeRelayToken(window, preferences),
});
const updates = new Updates(serviceWorkers, `${appUrl}sw.js`, () => location.reload());
const context: AppContext = {
  ...frame,
  registry,
  ambience,
  updates,
  installOffer: watchInstallOffer(window),
  storage,
};
new ContextProvider(document.body, { context: frameContext, initialValue: frame });
new ContextProvider(document.body, { context: appContext, initialValue: context });

applyAmbience(document, ambience.value);
ambience.subscribe(() => applyAmbience(document, ambience.value));
navigation.start();
// Work in the background would compete with the first sync for the network, the database and the processor.
const idle: Promise<void> = registry.start().then(afterPaint);
const app = new AppElement();
acceptFiles(app, registry);
// In a task of its own, so that starting up and the first render do not add up to a long one.
void localised.then(() => setTimeout(() => document.body.append(app)));
guardSecondPress(window);

visible.subscribe(() => {
  if (visible.value) updates.check();
});
window.addEventListener('online', () => updates.check());
if (serviceWorkers) keepEarlyImages(serviceWorkers, PerformanceObserver);
// The development server has no service worker, which would serve stale files.
if (import.meta.env.PROD) void idle.then(() => updates.start());
