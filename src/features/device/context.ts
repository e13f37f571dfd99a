import { createContext } from '@lit/context';
import type { Frame } from '../../ui/silica/frame.ts';
import type { ConsoleContext } from '../console/index.ts';
import type { ConfigDrafts } from './config-drafts.ts';
import type { IniFiles } from './ini-files.ts';
import type { Manager } from './manager.ts';

export interface DeviceContext extends Frame {
  readonly manager: Manager;
  readonly console: ConsoleContext;
  readonly drafts: ConfigDrafts;
  readonly iniFiles: IniFiles;
}

export const deviceContext = createContext<DeviceContext>(Symbol('device'));
