import { html } from 'lit';
import TimerWorker from '../../../platform/timer-worker.ts?worker';
import { keepTimeWhileHidden } from '../../../platform/timers.ts';
import { watchMedia } from '../../../platform/watch-page.ts';
import type { Watchable, Watched } from '../../../platform/watched.ts';
import type { FeatureHost } from '../../define.ts';
import type { ConsoleContext } from './context.ts';
import { createServices } from '../services.ts';
import setupScript from '../setup/laituri-serial.sh?raw';
import './connect-view.ts';
import './console-page.ts';
import './help-page.ts';
import './key-row.ts';
import './logs-page.ts';
import './session-notices.ts';
import './setup-page.ts';
import './styles/index.css';
import './terminal-view.ts';
import { TerminalScreen } from './terminal/terminal-screen.ts';

export function startConsole(host: FeatureHost, remembered: Watched<unknown>): ConsoleContext {
  const { window, frame } = host;
  const media = (query: string): Watchable<boolean> => watchMedia(window.matchMedia(query));
  keepTimeWhileHidden(window.document, () => new TimerWorker());
  return {
    ...createServices(host, {
      remembered,
      createScreen: (listener) => new TerminalScreen(window, listener),
      say: (sentence) => frame.toasts.say(sentence),
    }),
    colourSources: [host.ambience, media('(prefers-color-scheme: light)')],
    hasTouch: media('(any-pointer: coarse)'),
    setupScript,
    views: {
      connect: () => html`<console-connect></console-connect>`,
      notices: (session) => html`<console-notices .session=${session}></console-notices>`,
      terminal: (session) => html`<console-terminal .session=${session}></console-terminal>`,
      keys: (session) => html`<console-keys .session=${session}></console-keys>`,
    },
  };
}
