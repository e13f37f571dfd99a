import { execFileSync } from 'node:child_process';
import { describe, expect, it } from 'vitest';
import { presentGadget, targetWith, USB } from '../../../../test/support/tested-gadget.ts';
import { FUNCTION_TYPES } from '../../../core/usb/function-types.ts';
import { keyboardReporter, KEYS } from './keyboard.ts';
import { TESTS } from './table.ts';
import { describeTarget } from './target.ts';

function commandsOf(target, fn = target.functions[0]) {
  const { steps } = TESTS[fn.type].guide(fn, target);
  return steps.flatMap(({ commands }) => commands.map(({ text }) => text));
}

describe.each(FUNCTION_TYPES)('the guide for %s', (type) => {
  it('is valid shell, with and without a known gadget', () => {
    const unknown = describeTarget(undefined, undefined, undefined);
    const scripts = [
      commandsOf(
        unknown,
        unknown.functions.find((each) => each.type === type),
      ),
      commandsOf(targetWith({ [`${type}.it's`]: {} })),
    ].map((commands) => commands.join('\n'));
    for (const input of scripts) {
      expect(input).not.toMatch(/^$|undefined|NaN/);
      execFileSync('sh', ['-n'], { input });
    }
  });
});

it.each([
  ['gser.0', { port_num: '3' }, 'head -n 1 /dev/ttyGS3'],
  ['gser.0', {}, "echo '1d6b 0104 ff' >/sys/bus/usb-serial/drivers/generic/new_id"],
  ['ncm.0', { ifname: 'link7' }, 'ip link set link7 up'],
  ['ncm.0', { ifname: '$(reboot)' }, "ip link set '$(reboot)' up"],
  ['hid.0', { dev: '243:2', report_length: '4' }, 'head -c 4 /dev/zero >/dev/hidg2'],
  [
    'SourceSink.0',
    { pattern: '1' },
    'modprobe usbtest vendor=0x1d6b product=0x0104 alt=0 pattern=1',
  ],
  ['Loopback.0', { bulk_buflen: '512' }, 'testusb -D "$node" -t 1 -c 1 -s 512'],
])('fills in the guide for %s from %j', (name, values, command) => {
  expect(commandsOf(targetWith({ [name]: values }))).toContain(command);
});

it('gives serialc obex’s own data interface and endpoints', () => {
  const endpoints = [
    { direction: 'in', endpointNumber: 3 },
    { direction: 'out', endpointNumber: 2 },
  ];
  const hostView = {
    configurationValue: 1,
    functions: [{ types: ['obex'], interfaces: [4, 5], endpoints }],
  };
  expect(commandsOf(describeTarget(USB, hostView, undefined))).toEqual([
    'seriald -f /dev/ttyGS0 -s 1024',
    'serialc -v 0x1d6b -p 0x0104 -i 5 -a 1 -s 1024 -t 0x02 -r 0x83',
  ]);
});

it('quotes the names of a gadget and a function', () => {
  const present = presentGadget({ 'ffs.a b': {} }, undefined, '$(reboot)');
  expect(commandsOf(describeTarget(USB, undefined, present))[0]).toMatch(
    /\/usb_gadget\/'\$\(reboot\)'\/functions\/'ffs\.a b'$/,
  );
});

describe('a key’s report', () => {
  const KEYBOARD = '05 01 09 06 a1 01';
  const MODIFIERS = '05 07 19 e0 29 e7 15 00 25 01 75 01 95 08 81 02';
  const ARRAY = '75 08 95 01 81 01 95 06 25 65 19 00 29 65 81 00';
  const reportOf = (...parts) =>
    keyboardReporter(
      targetWith({ 'hid.0': { report_desc: `${parts.join(' ')} c0` } }).functions[0],
    )?.(KEYS[2]);

  it('has a boot keyboard’s layout, after its id if it has one', () => {
    expect(reportOf(KEYBOARD, MODIFIERS, ARRAY)).toEqual([0, 0, 0x50, 0, 0, 0, 0, 0]);
    expect(reportOf(KEYBOARD, '85 03', MODIFIERS, ARRAY)).toEqual([3, 0, 0, 0x50, 0, 0, 0, 0, 0]);
  });

  it.each([
    ['a mouse', ['05 01 09 02 a1 01', MODIFIERS, ARRAY]],
    ['a long bitmap of keys', [KEYBOARD, MODIFIERS, '19 00 29 77 95 78 81 02']],
    ['a short bitmap of keys', [KEYBOARD, MODIFIERS, '19 04 29 23 95 20 81 02']],
    ['keys before the modifiers', [KEYBOARD, '05 07', ARRAY, MODIFIERS]],
  ])('is not made for %s', (_, parts) => {
    expect(reportOf(...parts)).toBeUndefined();
  });
});
