// A change that the kernel refuses, and a port that a getty keeps opening, on a real kernel.
import fc from 'fast-check';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { readGadgetFile } from '../../src/core/configfs/file/read.ts';
import { parsePresent, READ_PRESENT } from '../../src/core/configfs/present.ts';
import { fitOnto } from '../../src/core/configfs/script/fit.ts';
import { setupScript } from '../../src/core/configfs/script/setup.ts';
import { READ_TRIAL, startTrial, trialScript } from '../../src/core/configfs/script/trial.ts';
import '../support/seed.mjs';
import { snapshotOf } from './configfs-snapshot.ts';
import { IS_SHORT } from './extent.ts';
import { bootGuest } from './rig/index.mjs';

const G1 = '/sys/kernel/config/usb_gadget/g1';
const runs = (short, full) => Number(process.env.RUNS ?? (IS_SHORT ? short : full));

let guest;
beforeAll(async () => {
  guest = await bootGuest();
  // Nobody attaches to this controller, so no host changes anything.
  await guest.sh('modprobe usbip_vudc; truncate -s 1M /tmp/a.img /tmp/b.img');
});
afterAll(() => guest?.stop());

const some = (choices) =>
  fc.record(
    Object.fromEntries(Object.entries(choices).map(([key, all]) => [key, fc.constantFrom(...all)])),
    { requiredKeys: [] },
  );
const ETHERNET = { qmult: [2, 9], host_addr: ['02:00:00:00:00:01', '02:00:00:00:00:02'] };
const FUNCTIONS = {
  'acm.a': some({ protocol: [0, 2] }),
  'acm.b': some({ protocol: [0, 2] }),
  'gser.a': some({}),
  'eem.a': some(ETHERNET),
  'ncm.a': some({ ...ETHERNET, 'os_desc/interface.ncm/compatible_id': ['WINNCM', 'A'] }),
  'mass_storage.a': some({
    stall: [1],
    'lun.0/ro': [1],
    'lun.0/file': ['/tmp/a.img', '/tmp/b.img'],
    'lun.1/inquiry_string': ['Disk'],
  }),
  'Loopback.a': some({ qlen: [4, 8] }),
  'printer.a': some({ pnp_string: ['MFG:A;', 'MFG:Longer;'] }),
  'midi.a': some({ id: ['one'], in_ports: [2] }),
};
const files = fc.record({
  own: some({
    vendor: ['0x1d6b', '0x1209'],
    bcdDevice: ['0x0100', '0x0234'],
    bcdUSB: ['0x0210'],
    bMaxPacketSize0: [8],
    bDeviceClass: ['0xef'],
    max_speed: ['full-speed', 'high-speed'],
  }),
  strings: some({ product: ['One', 'Another'], serialnumber: ['7'], '0x40b/product': ['Laite'] }),
  os_desc: some({ use: [1], b_vendor_code: ['0xcd'], qw_sign: ['MSFT100', 'ABC'] }),
  webusb: some({ use: [1], landingPage: ['https://example.org/', 'http://a.example/b'] }),
  functions: fc
    .shuffledSubarray(Object.keys(FUNCTIONS), { minLength: 1, maxLength: 3 })
    .chain((names) => fc.record(Object.fromEntries(names.map((name) => [name, FUNCTIONS[name]])))),
  configurations: fc.constantFrom(['c.1'], ['b.1'], ['c.2'], ['c.1', 'c.2'], ['c.2', 'c.1']),
  configuration: some({ MaxPower: [100, 500], description: ['Mine'] }),
  isMicrosoftLinked: fc.boolean(),
});

/** Each is refused at another stage: at a function's making, at its settings, and at the binding. */
const REFUSALS = {
  'The kernel refused the function midi2.x': { functions: { 'midi2.x': {} } },
  "The kernel refused '/none'": { functions: { 'mass_storage.x': { 'lun.0/file': '/none' } } },
  'could not be bound': { configurations: { 'c.9': { functions: [] } } },
};

function gadgetOf({ own, configurations, configuration, isMicrosoftLinked, ...file }, more = {}) {
  // Some functions cannot be in two configurations.
  const inTurn = [Object.keys(file.functions), ['SourceSink.a']];
  const { gadget } = readGadgetFile(
    JSON.stringify({
      ...own,
      ...file,
      os_desc: {
        ...file.os_desc,
        ...(isMicrosoftLinked && { config: `configs/${configurations[0]}` }),
      },
      functions: { ...file.functions, 'SourceSink.a': {}, ...more.functions },
      configurations: {
        ...Object.fromEntries(
          configurations.map((name, at) => [name, { ...configuration, functions: inTurn[at] }]),
        ),
        ...more.configurations,
      },
    }),
  );
  return gadget;
}

const fileOf = (changes) => ({
  own: {},
  functions: { 'acm.a': {} },
  configurations: ['c.1'],
  ...changes,
});
const RELEASE_AND_SIGNATURE = Object.keys(REFUSALS)
  .slice(1)
  .map((cause) => [
    fileOf({}),
    fileOf({ own: { bcdDevice: '0x0200' }, os_desc: { use: 1, qw_sign: 'MSFT100' } }),
    cause,
    false,
  ]);

it('leaves configfs as it was after any change that the kernel refuses', async () => {
  const refused = async (oldFile, draftFile, cause, isShared) => {
    await guest.put('/tmp/g1-gadget', setupScript(gadgetOf(oldFile)));
    const [old] = parsePresent(
      await guest.sh(`sh /tmp/g1-gadget restart >/dev/null; set +e\n${READ_PRESENT.text}`),
    ).gadgets;
    const before = await snapshotOf(guest, G1);
    const { gadget } = fitOnto(old, gadgetOf(draftFile, REFUSALS[cause]), isShared);
    const trial = { id: 'a', gadget, old, seconds: 1, user: 'root' };
    await guest.put('/tmp/trial', trialScript(trial));
    const start = startTrial(trial).map(({ text }) => text);
    const told = await guest.sh(`set +e; (${start.join('\n')}\n) </tmp/trial
      while grep -qE 'starting|waiting' /run/laituri-gadget/trial/status; do sleep 0.2; done
      ${READ_TRIAL.text}`);
    expect(told).toMatch(/^a\nfailed\n/);
    expect(told).toContain(cause);
    expect(await snapshotOf(guest, G1)).toBe(before);
  };
  await fc.assert(
    fc.asyncProperty(
      files,
      files,
      fc.constantFrom(...Object.keys(REFUSALS)),
      fc.boolean(),
      refused,
    ),
    { numRuns: runs(4, 20), examples: RELEASE_AND_SIGNATURE, endOnFailure: true },
  );
});

it('ends each down and restart, though a getty keeps opening the port', async () => {
  await guest.put('/tmp/g1-gadget', setupScript(gadgetOf(fileOf({}))));
  // It waits a little longer each time, so that it comes back at every point of the removal.
  await guest.put(
    '/tmp/respawn',
    'while :; do getty -L 115200 ttyGS0; sleep "$(cat /tmp/pause)"; done',
  );
  await guest.sh(`sh /tmp/g1-gadget restart; echo 0 >/tmp/pause
    setsid sh /tmp/respawn </dev/null >/dev/null 2>&1 &`);
  for (let run = 0; run < runs(4, 20); run++) {
    const verb = run % 2 ? 'restart' : 'down';
    const told = await guest.sh(`echo ${((run * 37) % 100) / 100} >/tmp/pause
      until ls -l /proc/[0-9]*/fd 2>/dev/null | grep -q ttyGS0; do sleep 0.05; done
      killall -q -HUP getty || true
      sh /tmp/g1-gadget ${verb} 2>&1 || true; sh /tmp/g1-gadget up; ls /dev/ttyGS*`);
    expect(told).toMatch(
      /^(acm\.a stays, .*\n)?.*\n?g1 is bound to usbip-vudc\.0\.\n\/dev\/ttyGS0\n$/,
    );
  }
});
