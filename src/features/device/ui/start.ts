import type { Watched } from '../../../platform/watched.ts';
import { catalogueFeature } from '../../catalogue/index.ts';
import { consoleFeature } from '../../console/index.ts';
import type { FeatureHost } from '../../define.ts';
import { openConfigDrafts } from '../config-drafts.ts';
import type { DeviceContext } from '../context.ts';
import { IniFiles } from '../ini-files.ts';
import { Manager } from '../manager.ts';
import './files-page.ts';
import './job-page.ts';
import './journal-page.ts';
import './overview-page.ts';
import './packages-page.ts';
import './rnd-page.ts';
import './ssu-config-page.ts';
import './ssu-page.ts';
import './styles/index.css';
import './usb-config-page.ts';
import './usb-file-page.ts';
import './usb-page.ts';

export function startDevice(host: FeatureHost, managedTab: Watched<string>): DeviceContext {
  const console = host.servicesOf(consoleFeature);
  const drafts = openConfigDrafts({ ...host, now: Date.now });
  return {
    ...host.frame,
    console,
    drafts,
    iniFiles: new IniFiles(drafts),
    manager: new Manager(host, host.servicesOf(catalogueFeature), console.tabs, managedTab),
  };
}
