import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { lacksSharedData, SHARED_DATA } from '../../../test/support/shared-data.mjs';
import { parseHex } from '../text/hex.ts';
import { reportLayout } from '../usb/decode/hid-report.ts';
import { FUNCTION_TYPES } from '../usb/function-types.ts';
import { isNewer } from './kernel-version.ts';
import { startingDaemon } from './daemon.ts';
import { attributeAt, foldersOf, isWithin, pathIn } from './folders.ts';
import { HID_PRESETS } from './hid-presets.ts';
import { interfacesOf } from './layout.ts';
import { FUNCTIONS } from './table.ts';
import { CONFIGURATION_PARTS, GADGET_PARTS } from './table/device.ts';
import { readValue } from './values.ts';

const captured = (type, file) =>
  readFileSync(join(SHARED_DATA, 'gadget', type, file), 'utf8')
    .trim()
    .split('\n');

/** Attributes of the manual or of other builds, which Debian's 6.12 does not have. */
const ABSENT = {
  acm: ['console'],
  gser: ['console'],
  hid: ['interval'],
  mass_storage: ['num_buffers'],
  midi: ['interface_string'],
  SourceSink: ['bulk_maxburst'],
  uac1_legacy: ['fn_play', 'fn_cap', 'fn_cntl'],
};
/** It stands for the default pattern until the interface exists. */
const UNNAMED = '(unnamed net_device)';
const MADE_UP = /^(dev_addr|host_addr|port_num|dev|forced_eject)$/;

describe.skipIf(lacksSharedData('the table beside the kernel’s own folders')).each(FUNCTION_TYPES)(
  '%s',
  (type) => {
    const { parts } = FUNCTIONS[type];
    const rows = () =>
      captured(type, 'configfs.tsv')
        .slice(1)
        .map((line) => line.split('\t'));

    it('has each of the kernel’s attributes, with its access and its default', () => {
      const files = rows().filter(([, , value]) => value !== '(directory)');
      const kernels = files.map(([path, mode, value = '']) => {
        const { kind, name } = attributeAt(parts, path) ?? {};
        const spelt =
          value === UNNAMED
            ? mode === '444'
              ? undefined
              : 'usb%d'
            : kind && readValue(kind, value.replaceAll('\\n', ' ')).value;
        return [path, { 444: 'read', 200: 'write' }[mode], MADE_UP.test(name) ? undefined : spelt];
      });
      const ours = files.map(([path]) => {
        const { access, kind, initial } = attributeAt(parts, path);
        return [path, access, initial && readValue(kind, initial).value];
      });
      expect(ours).toEqual(kernels);
    });

    it('has no other attribute or folder, but for those that it says are optional', () => {
      const paths = rows().map(([path]) => path);
      const folders = foldersOf(parts, new Map());
      const ours = folders.flatMap(({ path, part }) => [
        path,
        ...part.attributes.map(({ name }) => pathIn(path, name)),
      ]);
      const surplus = ours.filter((path) => path !== '' && !paths.includes(path));
      expect(surplus).toEqual(ABSENT[type] ?? []);
      for (const { option, isRetired, since } of surplus.map((path) => attributeAt(parts, path)))
        expect(option ?? isRetired ?? isNewer(since, '6.12')).toBeTruthy();
      const unknown = rows().filter(
        ([path, , value]) =>
          value === '(directory)' &&
          !folders.some((folder) => isWithin(folder.path, path)) &&
          !parts.some((part) => isWithin(part.path, path)),
      );
      expect(unknown).toEqual([]);
    });

    it('has the interfaces and endpoints of the kernel’s descriptors', () => {
      const interfaces = [];
      let current;
      for (const [, kind, number, attributes] of captured(type, 'descriptors.hex').map(parseHex)) {
        if (kind === 4) current = interfaces[number] ??= new Map();
        if (kind === 5)
          current.set(
            number,
            `${['', 'isochronous', 'bulk', 'interrupt'][attributes & 3]} ${number & 0x80 ? 'in' : 'out'}`,
          );
      }
      const ours = interfacesOf({ name: `${type}.0`, values: new Map(), daemon: startingDaemon() });
      expect(
        ours.map(({ endpoints }) =>
          endpoints
            .filter(({ isOptional }) => !isOptional)
            .map((each) => `${each.type} ${each.direction}`)
            .sort(),
        ),
      ).toEqual(interfaces.map((endpoints) => [...endpoints.values()].sort()));
    });
  },
);

it('has no default that its own kind refuses', () => {
  const parts = [
    ...Object.values(FUNCTIONS).flatMap((row) => row.parts),
    ...GADGET_PARTS,
    ...CONFIGURATION_PARTS,
  ];
  const refused = parts
    .flatMap(({ attributes }) => attributes)
    .filter(({ kind, initial = '' }) => readValue(kind, initial).problem);
  expect(refused).toEqual([]);
});

it('has HID presets whose reports are as long as they say', () => {
  const layouts = HID_PRESETS.map(({ values }) => reportLayout(parseHex(values.report_desc)));
  expect(layouts.map(({ diagnostics }) => diagnostics)).toEqual([[], [], []]);
  expect(layouts.map(({ collections }) => collections.map(({ usage }) => usage))).toEqual([
    [6],
    [2],
    [5],
  ]);
  expect(
    layouts.map(({ reports }) => reports.map(({ kind, length }) => `${kind} ${length}`)),
  ).toEqual([['input 8', 'output 1'], ['input 4'], ['input 7']]);
  expect(HID_PRESETS.map(({ values }) => values.report_length)).toEqual(['8', '4', '7']);
});
