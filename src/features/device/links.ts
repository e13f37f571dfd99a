import { urlComponent } from '../../core/text/web-url.ts';
import type { IniOwner } from './ini-files.ts';

/** The device's pages, as hashes. */
export const links = {
  device: '#/device',
  job: '#/device/work',
  packages: '#/device/packages',
  journal: '#/device/journal',
  usb: '#/device/usb',
  usbFiles: '#/device/usb/config',
  ssu: '#/device/ssu',
  ssuFiles: '#/device/ssu/config',
  rnd: '#/device/ssu/rnd',
  iniFiles: (owner: IniOwner): string => (owner === 'ssu' ? links.ssuFiles : links.usbFiles),
  files: (path?: string) => `#/device/files${path ? `?path=${urlComponent(path)}` : ''}`,
  unitJournal: (unit: string) => `${links.journal}?unit=${urlComponent(unit)}`,
  usbFile: (path: string) => `${links.usbFiles}?file=${urlComponent(path)}`,
} as const;
