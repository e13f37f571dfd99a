import { describe, expect, it } from 'vitest';
import { lacksPhoneShell, openPhone } from '../../../../test/support/job-plans.ts';
import { writeFiles } from '../../../../test/support/repodata.mjs';
import * as jobs from './usb-moded.ts';

const MODES = 'developer_mode, mtp_mode, serial_mode, charging_only';
const ANSWERS = {
  mode_request: 'developer_mode',
  get_config: 'developer_mode',
  get_modes: MODES,
  get_available_modes: MODES,
  get_net_config: '192.168.2.15',
};
const ENDS = expect.stringMatching(/^This ends the connection/);
const OVER_WLAN = { sshAddress: '10.0.0.7' };

/** A question is answered from the file of its name. Any other call runs `effect`, which may change those. */
async function phoneWith({ answers = {}, effect = ':', facts = {} } = {}) {
  const program = `cd "$HOME"; method=\${5##*.}
    case $method in mode_request | get_*) ;; *) ${effect} ;; esac
    printf 'method return time=1.0\\n   string "%s"\\n' "$(cat "$method" 2>/dev/null)"`;
  const phone = await openPhone({ facts, programs: { 'dbus-send': program } });
  writeFiles(phone.home, { ...ANSWERS, ...answers });
  return phone;
}

async function planOf(job, options) {
  const { commands, warnings, obstacles } = await (await phoneWith(options)).plan(job);
  return { call: commands.join().replace(/.* com\.meego\.usb_moded\./, ''), warnings, obstacles };
}

describe.skipIf(lacksPhoneShell())('usb-moded’s jobs', () => {
  it.each([
    ['set_config string:mtp_mode', jobs.defaultModeJob('mtp_mode'), 'echo mtp_mode >get_config'],
    ['hide_mode string:mtp_mode', jobs.hideJob('mtp_mode', true), 'echo mtp_mode >get_hidden'],
    ['set_mode string:mtp_mode', jobs.switchJob('mtp_mode'), 'echo mtp_mode >mode_request'],
    [
      'net_config string:ip string:10.1.1.1',
      jobs.networkJob('ip', '10.1.1.1'),
      'echo 10.1.1.1 >get_net_config',
    ],
  ])('call %s, and are done only if it reads back', async (call, job, effect) => {
    const [kept, dropped] = [await phoneWith({ effect }), await phoneWith()];
    const jobRun = await kept.run(job);
    expect(jobRun.plan.steps[0].scripts[0].text.split('usb_moded.').at(-1)).toBe(call);
    expect([jobRun.phase.value, (await dropped.run(job)).phase.value]).toEqual(['done', 'failed']);
  });

  it.each([
    ['a serial line', {}, [ENDS]],
    ['SSH over the cable', { sshAddress: '192.168.2.15' }, [ENDS]],
    ['SSH over WLAN', OVER_WLAN, []],
  ])('warn of a switch’s end to the connection as fits %s', async (_, facts, warnings) => {
    expect((await planOf(jobs.switchJob('mtp_mode'), { facts })).warnings).toEqual(warnings);
  });

  it('warn that a new address ends SSH over the cable, and not a serial line', async () => {
    const job = jobs.networkJob('ip', '10.1.1.1');
    expect((await planOf(job, { facts: { sshAddress: '192.168.2.15' } })).warnings).toEqual([ENDS]);
    expect((await planOf(job)).warnings).toEqual([]);
  });

  it('say why a switch was refused', async () => {
    const effect = 'echo Error org.freedesktop.DBus.Error.Failed: set_mode >&2; exit 1';
    const { problem } = await (await phoneWith({ effect })).run(jobs.switchJob('mtp_mode'));
    expect(problem).toMatch(/^usb-moded refused.*The phone must be unlocked/);
  });

  it('write the whole whitelist where there is none, and warn of losing the default and the link', async () => {
    expect(await planOf(jobs.allowJob('developer_mode', false))).toMatchObject({
      call: 'set_whitelisted_modes string:mtp_mode,serial_mode',
      warnings: [
        ENDS,
        expect.stringMatching(/^This makes a whitelist/),
        'It is the default, which then becomes “Always ask”.',
      ],
    });
  });

  it('change one mode of a whitelist, or all, and switch to none outside it', async () => {
    const answers = { get_whitelisted_modes: 'developer_mode' };
    const planned = (job) => planOf(job, { answers, facts: OVER_WLAN });
    expect(await planned(jobs.allowJob('mtp_mode', true))).toMatchObject({
      call: 'set_whitelisted string:mtp_mode boolean:true',
      warnings: [],
    });
    expect((await planned(jobs.allowAllJob())).call).toBe(
      'set_whitelisted_modes string:developer_mode,mtp_mode,serial_mode',
    );
    expect((await planned(jobs.switchJob('mtp_mode'))).obstacles).toEqual([
      'The whitelist does not allow this mode.',
    ]);
  });

  it.each([
    ['“300.1.1.1” is no IPv4 address.', jobs.networkJob('gateway', '300.1.1.1')],
    ['“usb 0” is no interface’s name.', jobs.networkJob('interface', 'usb 0')],
    [
      'Only user ids from 100001 to 999999 have a default of their own.',
      jobs.clearUserJob('100000'),
    ],
  ])('refuse with: %s', async (obstacle, job) => {
    expect((await planOf(job)).obstacles).toEqual([obstacle]);
  });

  it('do not claim that rescue mode is off', async () => {
    const { plan, phase } = await (await phoneWith()).run(jobs.rescueOffJob());
    expect([phase.value, plan.outcome]).toEqual(['done', 'usb-moded took the request']);
  });
});
