// Holds the stand-in for usb-moded to the real daemon's interface and transcripts.
import { readFileSync } from 'node:fs';
import { setTimeout as pause } from 'node:timers/promises';
import { expect, it } from 'vitest';
import { parseSignals } from '../../src/core/sailfish/dbus-text.ts';
import { INTERFACE } from '../../src/core/sailfish/usb-moded/api.ts';
import { lacksSharedData, SHARED_DATA } from '../support/shared-data.mjs';
import { startUsbModed } from './rig/usb-moded-stand-in.mjs';

const MODES = ['acm', 'adb', 'broken', 'combo', 'developer', 'gser', 'serial', 'spaced'];
const EXTRA_KEYS = { adb: 'network = 1', serial: 'appsync = 1\nnetwork_interface = usb0' };
const read = (path) => readFileSync(`${SHARED_DATA}/device/${path}`, 'utf8');
const withoutHeading = (reply) => reply.replace(/^method return .*\n/, '');

function signaturesIn(xml) {
  return Array.from(
    xml.matchAll(/<method name="(\w+)"\s*(?:\/>|>([^]*?)<\/method>)/g),
    ([, name, body = '']) => {
      const types = (direction) =>
        (body.match(/<arg [^>]*>/g) ?? [])
          .filter((arg) => arg.includes(`"${direction}"`))
          .map((arg) => /type="([^"]+)"/.exec(arg)[1])
          .join('');
      return [name, types('in'), types('out')];
    },
  );
}
const signaturesOf = ({ methods }) =>
  Object.entries(methods).map(([name, [taken, given]]) => [name, taken, given]);

export function checkStandIns(place) {
  const test = it.skipIf(lacksSharedData('holding the stand-in for usb-moded to the real one'));

  test('usb-moded’s has the real daemon’s signatures', () => {
    const real = signaturesIn(read('dbus/com.meego.usb_moded.xml'));
    expect(signaturesOf(place.lab.usbModed).sort()).toEqual(real.sort());
  });

  test('usb-moded’s answers a recorded session as the real one did, and goes through the same modes', async () => {
    const { lab } = place;
    const addMode = (name) =>
      lab.put(
        `/etc/usb-moded/dyn-modes/${name}.ini`,
        `[mode]\nname = ${name}_mode\n${EXTRA_KEYS[name] ?? ''}\n`,
      );
    lab.usbModed.leave();
    await lab.sh(
      'rm /etc/usb-moded/dyn-modes/*; dbus-monitor --system type=signal >/tmp/signals &',
    );
    for (const name of MODES) await addMode(name);
    await lab.sh('until [ -s /tmp/signals ]; do sleep 0.1; done');
    // The recording's machine had no network function.
    const activate = (_, keys) => keys?.network !== '1';
    const daemon = await startUsbModed(lab, lab.busPort, { current: 'ask', activate });
    // A switch ends where the recording waited for it.
    let endSwitch = () => {};
    daemon.delay = () => new Promise((resolve) => (endSwitch = resolve));

    const calls = [
      ...read('transcripts/usb-moded-session.txt').matchAll(
        /^(# after adding.*\n)?\$ dbus-send \.\.\. (.*)\n([^]*?)\[exit (\d)\]$/gm,
      ),
    ];
    expect(calls.length).toBeGreaterThan(30);
    let last = 0;
    for (const [, isLate, words, reply, status] of calls) {
      const time = Number(/time=([\d.]+)/.exec(reply)?.[1] ?? last);
      if (time - last > 0.9) await Promise.all([endSwitch(), daemon.switching, pause(0)]);
      last = time;
      if (isLate) await addMode('late').then(daemon.reload);
      const answer = await lab.sh(
        `dbus-send --system --print-reply --dest=${INTERFACE} /com/meego/usb_moded ${words} 2>&1 && echo 0 || echo $?`,
      );
      expect(withoutHeading(answer), words).toBe(`${withoutHeading(reply)}${status}\n`);
    }

    const switches = (text) =>
      parseSignals(text, INTERFACE)
        .filter(
          ({ member }) =>
            /current_state|state_error|config_ind/.test(member) && !member.includes('taget'),
        )
        .map(({ values }) => values.join(' '));
    const recorded = switches(read('transcripts/usb-moded-signals.txt'));
    // The recording begins with the daemon's own start.
    expect(switches(await lab.sh('cat /tmp/signals'))).toEqual(
      recorded.slice(recorded.indexOf('ask') + 1),
    );
  });
}
