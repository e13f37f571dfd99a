import fc from 'fast-check';
import { expect, it } from 'vitest';
import { checkFfs } from '../../../core/usb/ffs/function.ts';
import { buildFfs, FFS_PRESETS } from '../../../core/usb/ffs/index.ts';
import { readAs } from '../../../platform/schema.ts';
import { DEFAULT_FFS_DRAFT, FfsDraftSchema, sourceOf } from './ffs-draft.ts';

/** As the first release stores it. No value is a default. */
const STORED = `{"chosen":"own","own":{"version":1,"topSpeed":"high","languages":[1035,1033],
  "eventfd":4,"virtualAddresses":true,"allRequests":true,"earlyRequests":true,"interfaces":[
  {"isAlternate":true,"class":254,"subclass":1,"protocol":300,"names":["Ä",""],"winUsb":{"guid":"12"},
  "endpoints":[{"direction":"out","type":"interrupt","packetSize":8,"intervalMs":2}],
  "dfu":{"canDownload":false,"canUpload":false,"answersAfterManifesting":false,
  "detachesByItself":false,"detachTimeoutMs":5,"transferSize":64}}]}}`;

it('gives back all that was typed, even what cannot be built', () => {
  expect(readAs(FfsDraftSchema, JSON.parse(STORED))).toEqual(JSON.parse(STORED));
});

it('starts from the bulk pair', () => {
  expect(sourceOf(DEFAULT_FFS_DRAFT)).toBe(FFS_PRESETS['bulk-pair'].source);
});

it('makes a form that builds, or says why not, of a stored one with any value spoilt', () => {
  const own = {
    ...FFS_PRESETS.winusb.source,
    interfaces: [
      ...FFS_PRESETS['dfu-mode'].source.interfaces,
      ...FFS_PRESETS.winusb.source.interfaces,
    ],
  };
  const keys = [...STORED.matchAll(/"(\w+)":/g)].map(([, key]) => key);
  fc.assert(
    fc.property(fc.constantFrom(...keys), fc.jsonValue(), (spoilt, junk) => {
      const text = JSON.stringify({ chosen: 'own', own });
      const stored = JSON.parse(text, (key, value) => (key === spoilt ? junk : value));
      const source = sourceOf(readAs(FfsDraftSchema, stored));
      expect(checkFfs(source).length || buildFfs(source).descriptors.length).toBeGreaterThan(0);
    }),
  );
});
