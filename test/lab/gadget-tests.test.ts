// The workbench's tests on a real gadget over USB/IP, set up rightly and wrongly.
import { beforeAll, describe, expect, it } from 'vitest';
import { loopScript } from '../../src/features/gadget/tester/automatic/audio.ts';
import { REQUIRE_FEEDER } from '../../src/features/gadget/tester/automatic/video.ts';
import { TestUser } from '../support/test-user.mjs';
import { IS_SHORT, itInFullRun } from './extent.ts';
import {
  exchanged,
  holdersOf,
  makeGadget,
  PNP,
  ROOT_ACCOUNT,
  runByHand,
  settingsOf,
} from './gadget-tests-gadgets.ts';
import { ACCOUNT } from './rig/index.mjs';
import { useUsbipPlace } from './usbip-place.ts';

const place = useUsbipPlace();
const SHELL_PORT = { logins: ['ttyGS0'] };
let user;

async function visit(functions, options = {}, account = undefined) {
  const { page } = await place.visit('#/settings', { functions: ['Loopback.0'] });
  await makeGadget(place.lab, functions, options);
  user = new TestUser(page, account);
  page.setDefaultTimeout(60_000);
  await user.go('#/gadget/test');
  await user.sees('On this gadget');
  if (account) await user.connectShell('usbip');
}

const RATE = /^Passed: Throughput to the \w+ \| [\d.]+ [kM]B\/s: .* with 8 × 64 KiB in flight\.$/;

describe('a gadget that is set up rightly, with its shell on the same cable', () => {
  const settings = {};
  beforeAll(async () => {
    const functions = {
      'acm.shell': {},
      'SourceSink.0': { pattern: 1 },
      'gser.0': {},
      'acm.1': {},
      'Loopback.0': { bulk_buflen: 2048, qlen: 4 },
      'printer.0': { pnp_string: `${PNP}  ` },
    };
    await visit(functions, SHELL_PORT, ROOT_ACCOUNT);
    for (const tty of ['ttyGS1', 'ttyGS2']) settings[tty] = await settingsOf(place.lab, tty);
    await user.setOption('SourceSink.0', 'Seconds each way', 1);
    await user.press('Run all');
    await user.button('Stop testing').waitFor();
    await user.button('Run all').waitFor({ timeout: 180_000 });
  });

  it('counts each function by its own verdict', () =>
    user.sees('4 passed, 1 partly run, 1 could not run'));

  it.each([
    ['gser.0', 'ttyGS1'],
    ['acm.1', 'ttyGS2'],
  ])('passes %s both ways, and leaves its tty as it was', async (name, tty) => {
    expect(await user.resultOf(name)).toEqual({
      verdict: 'Passed',
      checks: exchanged(`/dev/${tty}`),
    });
    expect(await settingsOf(place.lab, tty)).toBe(settings[tty]);
    expect(await holdersOf(place.lab, `/dev/${tty}`)).toEqual([]);
  });

  it('leaves the shell’s own port alone', async () => {
    const { verdict, checks } = await user.resultOf('acm.shell');
    expect(verdict).toBe('Could not run');
    expect(checks[0]).toMatch(/^Skipped: .* The console has this port open/);
  });

  it('passes Loopback at the edges of its own buffer', async () => {
    expect(await user.resultOf('Loopback.0')).toEqual({
      verdict: 'Passed',
      checks: [
        'Passed: Sizes around a packet | Messages of 1, 511, 512, 513, 1023, 1024, 1025 bytes came back whole.',
        'Passed: Zero-length packets | Messages of 0, 0, 512, 0, 1 bytes came back whole.',
        'Passed: Sizes around its buffer | Messages of 2047, 2048, 2049, 4095, 4096, 4097, 6656 bytes came back whole.',
        'Passed: Queued messages keep their order | 64 messages, 8 at a time, came back whole.',
      ],
    });
  });

  it('passes SourceSink’s patterns, and says why its control requests cannot be tried', async () => {
    expect(await user.resultOf('SourceSink.0')).toEqual({
      verdict: 'Partly run',
      checks: [
        'Passed: The source sends its pattern | 46,592 bytes in 6 reads, mod63.',
        'Passed: The sink takes the pattern | Writes of 1, 511, 512, 513, 4096, 32769 bytes, and no halt.',
        'Passed: The sink halts at a wrong byte | It halted, and went on once the halt was cleared.',
        'Skipped: Control write and read | Linux passes these requests on only where SourceSink is alone in its configuration.',
        expect.stringMatching(RATE),
        expect.stringMatching(RATE),
      ],
    });
    expect(await user.row('SourceSink.0').locator('polyline').count()).toBe(2);
  });

  it('passes the printer, and shows its id as text', async () => {
    expect(await user.resultOf('printer.0')).toEqual({
      verdict: 'Passed',
      checks: [
        `Passed: Its id string | “${PNP}”`,
        'Passed: Its port status | 0x08: no error.',
        ...exchanged('/dev/g_printer0'),
      ],
    });
  });

  it('exports what was and was not run', async () => {
    const markdown = String((await user.download(() => user.press('Markdown'))).bytes);
    expect(markdown).toContain('| gser.0 | Generic serial | Passed |');
    expect(markdown).toContain('MDL:"Lab" \\$(reboot) \\<b\\>;');
    const junit = String((await user.download(() => user.press('JUnit XML'))).bytes);
    expect(junit).toContain(
      '<testsuites name="Lab gadget" tests="24" failures="0" errors="0" skipped="4"',
    );
  });

  itInFullRun('leaves a port with a login alone', async () => {
    await place.lab.sh('login-on ttyGS1; until pidof getty; do sleep 0.1; done');
    const { verdict, checks } = await user.run('gser.0');
    await place.lab.sh('login-off ttyGS1');
    expect(verdict).toBe('Could not run');
    expect(checks[0]).toMatch(/\| getty has \/dev\/ttyGS1 open, so the test leaves it alone\.$/);
  });

  itInFullRun('keeps the results through a reload', async () => {
    await user.page.reload();
    // The reload has hung the shell up, so the page knows the functions only by their interfaces.
    expect(await user.verdictOf('Loopback, interface 6')).toBe('Passed');
    expect(await user.verdictOf('acm, interface 0')).toBe('Could not run');
  });
});

describe('a gadget that is set up wrongly', () => {
  beforeAll(async () => {
    const functions = {
      'acm.shell': {},
      'gser.crossed': {},
      'gser.forgotten': {},
      'Loopback.0': { bulk_buflen: 0 },
      'SourceSink.0': { bulk_buflen: 0 },
      'printer.0': { q_len: 0 },
    };
    await visit(functions, { ...SHELL_PORT, unlinked: ['gser.forgotten'] }, ROOT_ACCOUNT);
  });

  it('fails a serial function that is in no configuration', async () => {
    const { verdict, checks } = await user.run('gser.forgotten');
    expect([verdict, checks[0]]).toEqual([
      'Failed',
      'Failed: The host is shown the function | gser.forgotten is linked into no configuration, so no host can see it.',
    ]);
  });

  it('fails a serial function whose node is another port’s, and restores that', async () => {
    await place.lab.sh('mv /dev/ttyGS1 /dev/own; cp -a /dev/ttyGS2 /dev/ttyGS1');
    const before = await settingsOf(place.lab, 'ttyGS2');
    const { verdict, checks } = await user.run('gser.crossed');
    expect([verdict, checks[0]]).toEqual([
      'Failed',
      'Failed: The device’s greeting arrives | The device wrote to /dev/ttyGS1, and nothing of it came over USB/IP.',
    ]);
    await expect.poll(() => holdersOf(place.lab, '/dev/ttyGS1')).toEqual([]);
    await expect.poll(() => settingsOf(place.lab, 'ttyGS2')).toBe(before);
    await place.lab.sh('mv /dev/own /dev/ttyGS1');
  });

  it('fails a Loopback with no buffer', async () => {
    const { verdict, checks } = await user.run('Loopback.0');
    expect([verdict, checks[0]]).toEqual([
      'Failed',
      'Failed: Sizes around a packet | The gadget took 0 of 1 byte.',
    ]);
  });

  it('fails a SourceSink with no buffer', async () => {
    const { verdict, checks } = await user.run('SourceSink.0');
    expect([verdict, checks[0]]).toEqual([
      'Failed',
      'Failed: The source sends its pattern | The source sends only empty packets. Is bulk_buflen 0?',
    ]);
  });

  it('fails a printer with no queue, and leaves no process on it', async () => {
    const { verdict, checks } = await user.run('printer.0');
    expect([verdict, checks[2]]).toEqual([
      'Failed',
      'Failed: The device’s greeting arrives | The device wrote to /dev/g_printer0, and nothing of it came over USB/IP.',
    ]);
    await expect.poll(() => holdersOf(place.lab, '/dev/g_printer0')).toEqual([]);
  });
});

describe('SourceSink alone, with no shell', () => {
  const LABEL = 'SourceSink, interface 0';
  beforeAll(async () => {
    await visit({ 'SourceSink.0': {} });
    await user.setOption(LABEL, 'Seconds each way', 1);
  });

  it('passes every check, the control requests too', async () => {
    const { verdict, checks } = await user.run(LABEL);
    expect([verdict, checks[0], checks[3]]).toEqual([
      'Passed',
      'Passed: The source sends its pattern | 46,592 bytes in 6 reads, all zeros.',
      'Passed: Control write and read | Requests 0x5b and 0x5c gave back 1, 8, 63, 64, 65, 255, 256, 257, 1024 bytes.',
    ]);
  });

  it('fails where it should have had the other pattern', async () => {
    await user.setOption(LABEL, 'Pattern', 'mod63');
    const { verdict, checks } = await user.run(LABEL);
    await user.setOption(LABEL, 'Pattern', 'The gadget’s');
    expect([verdict, checks[0]]).toEqual([
      'Failed',
      'Failed: The source sends its pattern | It sends all zeros, and should send mod63.',
    ]);
  });

  itInFullRun.each([
    ['a cancel', (row) => row.getByRole('button', { name: 'Cancel' }).click(), 'Cancelled.'],
    ['an unplug', () => place.lab.unplug(), 'The device was unplugged.'],
  ])('counts %s in the middle as neither passed nor failed', async (_, interrupt, reason) => {
    await user.setOption(LABEL, 'Seconds each way', 60);
    const { verdict, checks } = await user.run(LABEL, async (row) => {
      await row.locator('polyline').waitFor({ state: 'attached' });
      await interrupt(row);
    });
    expect([verdict, checks[4]]).toEqual([
      'Partly run',
      `Skipped: Throughput to the host | ${reason}`,
    ]);
  });
});

describe.skipIf(IS_SHORT)('with the device’s side run by the user', () => {
  beforeAll(() => visit({ 'acm.0': {}, 'printer.0': { pnp_string: PNP } }));

  it.each([
    ['acm, interface 0', '/dev/ttyGS0'],
    ['printer, interface 2', '/dev/g_printer0'],
  ])('passes %s with the script that the page shows', async (label, node) => {
    const { verdict, checks } = await user.run(label, async (row) => {
      expect(await runByHand(place.lab, await user.askedScript(row))).toBe('ready\n');
    });
    expect([verdict, checks.slice(-3)]).toEqual(['Passed', exchanged(node)]);
  });

  it('fails a port that changes bytes', async () => {
    const { verdict, checks } = await user.run('acm, interface 0', async (row) => {
      await runByHand(
        place.lab,
        (await user.askedScript(row)).replace('raw -echo', 'raw -echo istrip opost onlcr'),
      );
    });
    expect([verdict, checks.slice(1)]).toEqual([
      'Failed',
      [
        'Failed: Host to device | Of 50,000 random bytes, some were lost or changed: the device’s SHA-256 differs.',
        'Failed: Device to host | From the device: byte 10 is 0x0d, and should be 0x0a.',
      ],
    ]);
  });
});

describe.skipIf(IS_SHORT)('with a shell that needs a password for root', () => {
  beforeAll(async () => {
    await place.lab.sh('chmod u+s /bin/busybox');
    await visit(
      { 'acm.shell': {}, 'gser.0': {}, 'printer.0': {}, 'ecm.0': {} },
      SHELL_PORT,
      ACCOUNT,
    );
  });

  it('asks once for all the tests of a run', async () => {
    await user.press('Run 3 of 4');
    await user.givePassword();
    await user.sees('2 passed, 1 could not run, 1 not run');
  });

  it('runs a guide’s step on the device, and records only what the user says', async () => {
    const row = await user.open('ecm.0');
    await row.getByRole('button', { name: 'Run on the device' }).first().click();
    await user.givePassword();
    await row.getByText('Done.').waitFor();
    expect(await place.lab.sh('ip address show usb0')).toContain('inet 198.18.77.1/30');
    expect(await user.verdictOf('ecm.0')).toBe('Not run');
    await user.press('It passed');
    expect(await user.verdictOf('ecm.0')).toBe('Passed, by your word');
  });

  it('restores the tty and ends the script when the cable is pulled under a test', async () => {
    // The script then waits for the page's line, as its greeting goes nowhere.
    await place.lab.sh(`mkdir /sys/kernel/config/usb_gadget/lab/functions/gser.spare
      mv /dev/ttyGS1 /dev/own; cp -a /dev/ttyGS2 /dev/ttyGS1`);
    const before = await settingsOf(place.lab, 'ttyGS1');
    await user.start('gser.0');
    await user.givePassword();
    await place.lab.sh(
      'until stty -a </dev/ttyGS1 | grep -q -- -icanon; do sleep 0.05; done; gadget unplug',
    );
    expect((await user.resultOf('gser.0')).verdict).toBe('Could not run');
    await expect.poll(() => holdersOf(place.lab, '/dev/ttyGS1')).toEqual([]);
    await expect.poll(() => settingsOf(place.lab, 'ttyGS1')).toBe(before);
  });
});

// No controller of the lab's carries isochronous data, so these go only as far as finding their nodes.
describe.skipIf(IS_SHORT)('the device’s side of sound and video', () => {
  const refusalOf = (script) => runByHand(place.lab, script.text).catch(({ stdout }) => stdout);

  it('finds uac2’s card, and names the tools that the device lacks', async () => {
    await makeGadget(place.lab, { 'uac2.0': {} });
    expect(await refusalOf(loopScript({ type: 'uac2', ordinal: 0 }))).toMatch(
      /^The device needs arecord/,
    );
    expect(await refusalOf(loopScript({ type: 'uac1', ordinal: 0 }))).toBe(
      'The device has no sound card for this function.\n',
    );
  });

  it('tells whether a program feeds uvc’s node', async () => {
    await place.lab.sh(`gadget remove; gadget create; cd /sys/kernel/config/usb_gadget/lab
      mkdir functions/uvc.0; cd functions/uvc.0
      mkdir -p streaming/mjpeg/m/f streaming/header/h control/header/h
      echo 333333 >streaming/mjpeg/m/f/dwFrameInterval
      ln -s streaming/mjpeg/m streaming/header/h
      for speed in fs hs ss; do ln -s streaming/header/h streaming/class/$speed; done
      for speed in fs ss; do ln -s control/header/h control/class/$speed; done
      cd ../..; ln -s functions/uvc.0 configs/c.1; gadget plug`);
    expect(await refusalOf(REQUIRE_FEEDER)).toMatch(/^No program feeds \/dev\/video0\./);
    expect(await runByHand(place.lab, `exec 5</dev/video0\n${REQUIRE_FEEDER.text}`)).toBe('');
  });
});
