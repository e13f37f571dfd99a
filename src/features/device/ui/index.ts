import { freshGet } from '../../../platform/http.ts';
import { Watched } from '../../../platform/watched.ts';
import { catalogueFeature } from '../../catalogue/index.ts';
import { consoleFeature } from '../../console/index.ts';
import type { FeatureHost } from '../../define.ts';
import { ConfigDrafts } from '../config-drafts.ts';
import type { DeviceContext } from '../context.ts';
import { IniFiles } from '../ini-files.ts';
import { Manager } from '../manager.ts';
import './banner.ts';
import './files-page.ts';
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
import './work-page.ts';

export function startDevice(host: FeatureHost, managedTab: Watched<string>): DeviceContext {
  const { window, frame, servicesOf } = host;
  const console = servicesOf(consoleFeature);
  // It is absent on plain http.
  const { subtle } = window.crypto as Partial<Crypto>;
  const activity = new Watched('');
  const drafts = new ConfigDrafts(host.userData);
  const manager = new Manager(
    {
      frame,
      host: { ...host, get: freshGet(window.fetch), digest: subtle?.digest.bind(subtle) },
      catalogue: servicesOf(catalogueFeature),
      managedTab,
      activity,
      usesDevice: (hash = '') => host.pageUses(hash, 'device'),
    },
    console.tabs,
  );
  const iniFiles = new IniFiles(drafts);
  return {
    ...frame,
    manager,
    console,
    setupScript: console.setupScript,
    drafts,
    iniFiles,
    activity,
  };
}
