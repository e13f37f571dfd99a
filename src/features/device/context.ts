import { createContext } from '@lit/context';
import type { Watchable } from '../../platform/watched.ts';
import type { Frame } from '../../ui/silica/frame.ts';
import type { ConsoleContext } from '../console/index.ts';
import type { ConfigDrafts } from './config-drafts.ts';
import type { IniFiles } from './ini-files.ts';
import type { Manager } from './manager.ts';

export interface DeviceContext extends Frame {
  readonly manager: Manager;
  readonly console: ConsoleContext;
  readonly setupScript: string;
  readonly drafts: ConfigDrafts;
  readonly iniFiles: IniFiles;
  /** The title of the job that is running. */
  readonly activity: Watchable<string>;
}

export const deviceContext = createContext<DeviceContext>(Symbol('device'));
