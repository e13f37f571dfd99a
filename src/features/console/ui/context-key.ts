import { createContext } from '@lit/context';
import type { Watchable } from '../../../platform/watched.ts';
import type { Frame } from '../../../ui/silica/frame.ts';
import type { ConsoleServices } from '../services.ts';
import type { Session } from '../session.ts';
import type { TerminalScreen } from './terminal/terminal-screen.ts';

export type TerminalSession = Session<TerminalScreen>;

export interface ConsoleContext extends ConsoleServices<TerminalScreen>, Frame {
  /** Each changes when the colours may have. */
  readonly colourSources: readonly Watchable<unknown>[];
  readonly hasTouch: Watchable<boolean>;
  readonly setupScript: string;
}

export const consoleContext = createContext<ConsoleContext>(Symbol('console'));
