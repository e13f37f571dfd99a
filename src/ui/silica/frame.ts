import { createContext } from '@lit/context';
import type { Watchable } from '../../platform/watched.ts';
import type { Navigation } from './navigation.ts';
import type { Remorse } from './remorse.ts';
import type { Toasts } from './toasts.ts';

/** What every page can ask of the frame around it. */
export interface Frame {
  readonly navigation: Navigation;
  readonly remorse: Remorse;
  readonly toasts: Toasts;
  /** Whether list and detail are side by side. */
  readonly wide: Watchable<boolean>;
  readonly copy: (text: string) => Promise<void>;
}

export const frameContext = createContext<Frame>(Symbol('frame'));
