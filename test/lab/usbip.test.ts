import { beforeAll, describe } from 'vitest';
import { checkBytes, checkShell, checkUnplugs } from './console-checks.ts';
import { IS_SHORT } from './extent.ts';
import { useUsbipPlace } from './usbip-place.ts';

const place = useUsbipPlace();

describe('acm over USB/IP', () => {
  beforeAll(async () => {
    await (await place.visit('#/console')).open('usbip', 'acm');
  });

  checkShell(place, 'ttyGS0');
  checkBytes(place, 'ttyGS0');
  checkUnplugs(place, 'ttyGS0', IS_SHORT ? 5 : 20);
});
