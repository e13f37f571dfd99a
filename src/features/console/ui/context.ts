import { property } from 'lit/decorators.js';
import TimerWorker from '../../../platform/timer-worker.ts?worker';
import { keepTimeWhileHidden } from '../../../platform/timers.ts';
import { watchMedia } from '../../../platform/watch-page.ts';
import type { Watchable } from '../../../platform/watched.ts';
import { SilicaElement } from '../../../ui/silica/element.ts';
import type { Frame } from '../../../ui/silica/frame.ts';
import { type ConsoleServices, createServices } from '../services.ts';
import type { Session } from '../session.ts';
import type { ConsoleFeature } from './routes.ts';
import { TerminalScreen } from './terminal/terminal-screen.ts';

export type TerminalSession = Session<TerminalScreen>;

export interface ConsoleContext extends ConsoleServices<TerminalScreen>, Frame {
  /** Each changes when the colours may have. */
  readonly colourSources: readonly Watchable<unknown>[];
  readonly hasTouch: Watchable<boolean>;
}

const contexts = new WeakMap<ConsoleFeature, ConsoleContext>();

/** Starts the console's services at the first call. */
export function contextOf(feature: ConsoleFeature): ConsoleContext {
  const { frame, host, remembered } = feature;
  const media = (query: string): Watchable<boolean> => watchMedia(host.window.matchMedia(query));
  if (!contexts.has(feature)) keepTimeWhileHidden(host.window.document, () => new TimerWorker());
  const context = contexts.get(feature) ?? {
    ...frame,
    ...createServices(host, {
      remembered,
      createScreen: (listener) => new TerminalScreen(host.window, listener),
      say: (sentence) => frame.toasts.say(sentence),
    }),
    colourSources: [host.ambience, media('(prefers-color-scheme: light)')],
    hasTouch: media('(any-pointer: coarse)'),
  };
  contexts.set(feature, context);
  return context;
}

/** The base of the console's elements. */
export class ConsoleElement extends SilicaElement {
  @property({ attribute: false }) feature!: ConsoleFeature;

  protected get context(): ConsoleContext {
    return contextOf(this.feature);
  }
}

/** The base of those that show one session. */
export class SessionElement extends ConsoleElement {
  @property({ attribute: false }) session!: TerminalSession;

  protected get isOpen(): boolean {
    return this.watch(this.session.connection.state).phase === 'open';
  }
}
