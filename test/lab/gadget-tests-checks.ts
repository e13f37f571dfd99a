// The workbench's tests with the guest as the gadget's host: real WebUSB, Web Serial and Web MIDI,
// and Linux's own drivers.
import { beforeAll, describe, expect, it } from 'vitest';
import { TestUser } from '../support/test-user.mjs';
import { exchanged, holdersOf, makeGadget, PNP, ROOT_ACCOUNT } from './gadget-tests-gadgets.ts';

const BOOT_KEYBOARD =
  '05010906a101050719e029e71500250175019508810295017508810195067508150025650507190029658100c0';
const KEY_CODES = { 42: 'ShiftLeft', 97: 'ControlRight', 105: 'ArrowLeft', 106: 'ArrowRight' };
const [INPUT_EVENT_BYTES, EV_KEY] = [24, 1];

export function checkGadgetTests(place) {
  let lab, user;

  /** dummy_hcd has four pairs of bulk endpoints, and gives a fifth the addresses of another. */
  async function plugWith(functions) {
    await makeGadget(lab, { 'gser.shell': {}, ...functions }, { logins: ['ttyGS0'] });
    if (!user) {
      user = new TestUser(lab.page, ROOT_ACCOUNT);
      await user.go('#/gadget/test');
      await user.connectShell('usb', 'interface 0');
    } else await user.signIn('usb');
    await user.row(Object.keys(functions)[0]).waitFor();
  }

  async function expectGuideToCarryLines(name) {
    const { device, host } = await user.guideOf(name);
    await lab.put('/tmp/device', device.join(''));
    await lab.put('/tmp/host', host.join(''));
    const said = await lab.sh(
      'sh -e /tmp/device >/tmp/said & sleep 3; sh -e /tmp/host; wait $!; cat /tmp/said',
    );
    expect(said).toMatch(/From the device\n[^]*From the host\n$/);
    await user.row(name).getByLabel('By the page').check();
  }

  beforeAll(async () => {
    ({ lab } = place);
    // The workbench's code is loaded and compiled by an emulated processor.
    lab.page.setDefaultTimeout(180_000);
    await lab.sh('modprobe cdc_acm; head -c 2097152 /dev/urandom >/tmp/disk');
  });

  describe('ports and test functions', () => {
    beforeAll(() => plugWith({ 'acm.0': {}, 'Loopback.0': {}, 'SourceSink.0': { pattern: 1 } }));

    it('passes acm by Web Serial, where the host’s driver has its interface', async () => {
      expect(await user.run('acm.0')).toEqual({
        verdict: 'Passed',
        checks: exchanged('/dev/ttyGS1', 'Web Serial'),
      });
    });

    it('gives commands for acm that carry a line each way', () => expectGuideToCarryLines('acm.0'));

    it('passes acm by WebUSB, where the host has no driver for it', async () => {
      await lab.sh('rmmod cdc_acm');
      expect(await user.run('acm.0')).toEqual({
        verdict: 'Passed',
        checks: exchanged('/dev/ttyGS1', 'WebUSB'),
      });
    });

    it('passes Loopback by WebUSB', async () => {
      expect(await user.run('Loopback.0')).toMatchObject({ verdict: 'Passed' });
    });

    it('passes SourceSink by WebUSB, but for the requests that Linux does not pass on', async () => {
      const { checks } = await user.run('SourceSink.0');
      expect(checks.map((check) => check.split(':')[0])).toEqual([
        'Passed',
        'Passed',
        'Passed',
        'Skipped',
        'Passed',
        'Passed',
      ]);
    });

    it('gives commands for Loopback that hand it to usbtest', async () => {
      const { host } = await user.guideOf('Loopback.0');
      const found = await lab.sh(
        `${host[0]}\n[ -c "$node" ]; basename "$(readlink "$usb/driver")"`,
      );
      await lab.sh('rmmod usbtest');
      expect(found).toBe('usbtest\n');
    });
  });

  describe('functions that the host has drivers for', () => {
    beforeAll(() =>
      plugWith({
        'printer.0': { pnp_string: PNP },
        'hid.0': {
          protocol: 1,
          subclass: 1,
          no_out_endpoint: 1,
          report_length: 8,
          report_desc: BOOT_KEYBOARD.replace(/../g, '\\x$&'),
        },
        'midi.0': {},
        'mass_storage.0': { 'lun.0/file': '/tmp/disk' },
      }),
    );

    it('passes a printer that is not the first function, whose id Linux cuts short', async () => {
      expect(await user.run('printer.0')).toEqual({
        verdict: 'Passed',
        checks: [
          `Passed: Its id string | “${PNP.slice(0, -2)}”. Linux leaves out the last two bytes of pnp_string, so end it in two spaces.`,
          'Passed: Its port status | 0x08: no error.',
          ...exchanged('/dev/g_printer0', 'WebUSB'),
        ],
      });
    });

    it('gives commands for the printer that carry a line each way', () =>
      expectGuideToCarryLines('printer.0'));

    it('says that the printer’s test cannot run while the host’s driver has it', async () => {
      const { verdict, checks } = await user.run('printer.0');
      expect([verdict, checks[0]]).toEqual([
        'Could not run',
        'Skipped: Its id string | The computer’s printer driver, or another program, holds this interface.',
      ]);
    });

    it('fails a keyboard that no driver listens to, and leaves no process on it', async () => {
      expect(await user.run('hid.0')).toEqual({
        verdict: 'Failed',
        checks: ['Failed: Its keys are pressed and released | No key came from /dev/hidg0.'],
      });
      await expect.poll(() => holdersOf(lab, '/dev/hidg0')).toEqual([]);
    });

    // A headless browser reads no input device, so the test is its window system.
    it('passes a keyboard by the keys that the host’s driver decodes', async () => {
      await lab.sh(`modprobe -a evdev hid_generic usbhid
      until node=$(ls -d /sys/bus/usb/devices/*/*/input/*/event*); do sleep 0.1; done
      cat /dev/input/\${node##*/} >/tmp/events 2>/dev/null &`);
      const result = await user.run('hid.0', async () => {
        await lab.sh(
          `until [ $(stat -c %s /tmp/events) -ge ${8 * 3 * INPUT_EVENT_BYTES} ]; do sleep 0.1; done`,
        );
        const events = await lab.get('/tmp/events');
        for (let at = 0; at < events.length; at += INPUT_EVENT_BYTES) {
          const [type, code, value] = [16, 18, 20].map((offset) =>
            events.readUInt16LE(at + offset),
          );
          if (type === EV_KEY) await lab.page.keyboard[value ? 'down' : 'up'](KEY_CODES[code]);
        }
      });
      expect(result).toEqual({
        verdict: 'Passed',
        checks: [
          'Passed: Its keys are pressed and released | ShiftLeft, ControlRight, ArrowLeft, ArrowRight, in order, from /dev/hidg0.',
        ],
      });
    });

    it('passes midi both ways by Web MIDI', async () => {
      await offerMidi(lab);
      expect(await user.run('midi.0')).toEqual({
        verdict: 'Passed',
        checks: [
          'Passed: Device to host | 16 messages, in order, on “Lab gadget MIDI 1”.',
          'Passed: Host to device, and back | 16 messages to “Lab gadget MIDI 1”, which the device sent back.',
        ],
      });
    });

    it('gives commands for mass storage that hash the same bytes on both sides', async () => {
      await lab.sh('modprobe -a sd_mod usb_storage; until [ -b /dev/sda ]; do sleep 0.2; done');
      const { device, host } = await user.guideOf('mass_storage.0');
      const hash = await lab.sh('head -c 1048576 /tmp/disk | sha256sum');
      expect([await lab.sh(device.join('')), await lab.sh(host.join(''))]).toEqual([
        hash,
        `sda\n${hash}`,
      ]);
    });
  });

  describe('gser', () => {
    beforeAll(() => plugWith({ 'gser.0': {} }));

    it('passes by WebUSB, beside the shell', async () => {
      expect(await user.run('gser.0')).toEqual({
        verdict: 'Passed',
        checks: exchanged('/dev/ttyGS1', 'WebUSB'),
      });
    });

    it('has commands that carry a line each way', () => expectGuideToCarryLines('gser.0'));

    it('passes by Web Serial, once those have given it a driver', async () => {
      expect(await user.run('gser.0')).toEqual({
        verdict: 'Passed',
        checks: exchanged('/dev/ttyGS1', 'Web Serial'),
      });
    });
  });
}

/** What a desktop has for Web MIDI. The guest is the device too, and that card is kept from the browser. */
async function offerMidi(lab) {
  await lab.put(
    '/usr/share/alsa/alsa.conf',
    'seq.hw.type hw\nseq.default.type hw\nctl.hw { @args [ CARD ] @args.CARD.type string type hw card $CARD }\n',
  );
  await lab.put(
    '/etc/udev/rules.d/78-sound.rules',
    'SUBSYSTEM=="sound", KERNEL=="card1", ENV{SOUND_INITIALIZED}="1"\n',
  );
  await lab.sh(`udevadm control --reload
    modprobe -a snd_usb_audio snd_seq_midi
    until [ -e /sys/bus/snd_seq/drivers/snd_seq_midi/seq-midi-1-0 ]; do sleep 0.1; done
    echo seq-midi-0-0 >/sys/bus/snd_seq/drivers/snd_seq_midi/unbind
    udevadm settle
    chown desk /dev/snd/seq /dev/snd/controlC1`);
  await lab.context.grantPermissions(['midi', 'midi-sysex']);
}
