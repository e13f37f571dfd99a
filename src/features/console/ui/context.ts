import { createContext } from '@lit/context';
import type { TemplateResult } from 'lit';
import type { Watchable } from '../../../platform/watched.ts';
import type { ConsoleServices } from '../services.ts';
import type { Session } from '../session.ts';
import type { TerminalScreen } from './terminal/terminal-screen.ts';

export type TerminalSession = Session<TerminalScreen>;

export interface ConsoleContext extends ConsoleServices<TerminalScreen> {
  /** Each changes when the colours may have. */
  readonly colourSources: readonly Watchable<unknown>[];
  readonly hasTouch: Watchable<boolean>;
  readonly setupScript: string;
  /** The parts of the console that another feature may draw on its own pages. */
  readonly views: {
    /** The choice of a port or a profile. */
    readonly connect: () => TemplateResult;
    /** Why the session is not connected, and the questions of an SSH server. */
    readonly notices: (session: TerminalSession) => TemplateResult;
    /** It fills its nearest positioned ancestor. */
    readonly terminal: (session: TerminalSession) => TemplateResult;
    /** The keys that a phone's keyboard lacks. */
    readonly keys: (session: TerminalSession) => TemplateResult;
  };
}

export const consoleContext = createContext<ConsoleContext>(Symbol('console'));
