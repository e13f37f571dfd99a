import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { lacksSharedData, SHARED_DATA } from '../../../test/support/shared-data.mjs';
import { signalTitle } from './mode-titles.ts';

it.skipIf(lacksSharedData('usb-moded’s real signals'))('has a title for each real signal', () => {
  const xml = readFileSync(`${SHARED_DATA}/device/dbus/com.meego.usb_moded.xml`, 'utf8');
  const signals = Array.from(xml.matchAll(/<signal name="(\w+)"/g), ([, name]) => name);
  expect(signals).toHaveLength(11);
  expect(signals.filter((name) => signalTitle(name) === name)).toEqual([]);
});
