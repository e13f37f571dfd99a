import type { Watched } from '../../platform/watched.ts';
import { catalogueFeature } from '../catalogue/index.ts';
import { consoleFeature } from '../console/index.ts';
import type { FeatureHost } from '../define.ts';
import { openConfigDrafts } from './config-drafts.ts';
import type { DeviceContext } from './context.ts';
import { IniFiles } from './ini-files.ts';
import { Manager } from './manager.ts';
import './ui/files-page.ts';
import './ui/job-page.ts';
import './ui/journal-page.ts';
import './ui/overview-page.ts';
import './ui/packages-page.ts';
import './ui/rnd-page.ts';
import './ui/ssu-config-page.ts';
import './ui/ssu-page.ts';
import './ui/styles/index.css';
import './ui/usb-config-page.ts';
import './ui/usb-file-page.ts';
import './ui/usb-page.ts';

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
