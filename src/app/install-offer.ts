import { Watched } from '../platform/watched.ts';

/** Chromium's `beforeinstallprompt`. Other browsers offer installing in their own menu only. */
interface InstallPrompt extends Event {
  prompt(): Promise<unknown>;
}

/** A function that asks the user to install the app, for as long as the browser offers that. */
export function watchInstallOffer(host: EventTarget): Watched<(() => void) | undefined> {
  const offer = new Watched<(() => void) | undefined>(undefined);
  host.addEventListener('beforeinstallprompt', (event) => {
    offer.set(() => {
      offer.set(undefined);
      void (event as InstallPrompt).prompt();
    });
  });
  host.addEventListener('appinstalled', () => offer.set(undefined));
  return offer;
}
