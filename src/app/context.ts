import { createContext } from '@lit/context';
import type { Setting } from '../platform/user-data/setting.ts';
import type { Watchable } from '../platform/watched.ts';
import type { Ambience } from './ambience.ts';
import type { Frame } from '../ui/silica/frame.ts';
import type { Registry } from './registry.ts';
import type { AppStorage } from './storage.ts';
import type { Updates } from './updates.ts';

export interface AppContext extends Frame {
  readonly registry: Registry;
  readonly ambience: Setting<Ambience>;
  readonly updates: Updates;
  readonly installOffer: Watchable<(() => void) | undefined>;
  readonly storage: AppStorage;
}

export const appContext = createContext<AppContext>(Symbol('app'));
