import { type Watchable, Watched } from '../../platform/watched.ts';
import { takesTyping } from './keys.ts';

/** A browser's own bars take less than this share of the window's height, and a keyboard more. */
const KEYBOARD_SHARE = 0.25;
/** Long enough for the press that took the focus to land before anything moves. */
const BLUR_DELAY_MS = 500;

/**
 * Whether an on-screen keyboard is taking room from the window. Only Chromium can be asked, so
 * it is inferred: a field has the focus, and the window is much lower than it has been at this width.
 */
export function watchOnScreenKeyboard(host: Window): Watchable<boolean> {
  const isOpen = new Watched(false);
  if (!host.matchMedia('(pointer: coarse)').matches) return isOpen;
  const fullHeights = new Map<number, number>();
  const measure = (): void => {
    const { innerWidth, innerHeight } = host;
    const fullHeight = Math.max(innerHeight, fullHeights.get(innerWidth) ?? 0);
    fullHeights.set(innerWidth, fullHeight);
    const isLow = innerHeight < fullHeight * (1 - KEYBOARD_SHARE);
    isOpen.set(isLow && takesTyping(host.document.activeElement));
  };
  // Reading the window's size forces a layout, which a frame needs anyway.
  host.requestAnimationFrame(measure);
  host.addEventListener('resize', measure);
  // A window can also be low for good, as on a split screen, and then no resize follows the typing.
  host.addEventListener('focusout', () => isOpen.value && setTimeout(measure, BLUR_DELAY_MS));
  return isOpen;
}
