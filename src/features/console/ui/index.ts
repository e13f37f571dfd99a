import TimerWorker from '../../../platform/timer-worker.ts?worker';
import { keepTimeWhileHidden } from '../../../platform/timers.ts';
import { watchMedia } from '../../../platform/watch-page.ts';
import type { Watchable, Watched } from '../../../platform/watched.ts';
import type { FeatureHost } from '../../define.ts';
import { createServices } from '../services.ts';
import setupScript from '../setup/laituri-serial.sh?raw';
import './console-page.ts';
import type { ConsoleContext } from './context-key.ts';
import './help-page.ts';
import './logs-page.ts';
import './setup-page.ts';
import './styles/index.css';
import { TerminalScreen } from './terminal/terminal-screen.ts';

export function startConsole(host: FeatureHost, remembered: Watched<unknown>): ConsoleContext {
  const { window, frame } = host;
  const media = (query: string): Watchable<boolean> => watchMedia(window.matchMedia(query));
  keepTimeWhileHidden(window.document, () => new TimerWorker());
  return {
    ...frame,
    ...createServices(host, {
      remembered,
      createScreen: (listener) => new TerminalScreen(window, listener),
      say: (sentence) => frame.toasts.say(sentence),
    }),
    colourSources: [host.ambience, media('(prefers-color-scheme: light)')],
    hasTouch: media('(any-pointer: coarse)'),
    setupScript,
  };
}
