import { describe, expect, it } from 'vitest';
import { lacksRpmPhone, openRpmPhone, rpmOf } from '../../../../test/support/rpm-phone.ts';
import { needForPackage } from '../../../core/sailfish/essential-packages.ts';
import { removeJob, saveAppsJob } from './packages.ts';

const STAYS = 'What it depends on stays, and so do your own files.';
const remove = (name) => removeJob(name, name);
const holding = (name, path) => rpmOf(name, { files: { [path]: '' } });

describe.skipIf(lacksRpmPhone())('removing a package', () => {
  it('removes an app as root, and not what another package needs', async () => {
    const phone = await openRpmPhone({
      installed: [rpmOf('harbour-tide', { tags: ['Requires: lib'] }), rpmOf('lib')],
    });
    expect((await phone.plan(remove('lib'))).obstacles).toEqual(['It is needed by harbour-tide.']);
    expect(await phone.plan(remove('harbour-tide'))).toMatchObject({
      obstacles: [],
      warnings: [STAYS],
      commands: ['rpm -e -- harbour-tide'],
      steps: [{ asRoot: true }],
    });
    await phone.run(remove('harbour-tide'));
    expect(phone.installed()).toEqual(['lib-1.0']);
    expect((await phone.plan(remove('harbour-tide'))).obstacles).toEqual(['It is not installed.']);
  });

  it('refuses what the device needs to boot, connect or install, by its name or its programs', async () => {
    const needs = {
      'patterns-sailfish-device-configuration-xqcc54': 'boot',
      'openssh-server': 'connect',
      rpm: 'install packages',
      'other-init': 'boot',
      'other-sshd': 'connect',
      'root-tool': 'install packages',
    };
    const names = Object.keys(needs);
    const phone = await openRpmPhone({
      facts: { tools: new Set(['rpm', 'sudo']) },
      installed: [
        ...names.slice(0, 3).map((name) => rpmOf(name)),
        holding('other-init', '/sbin/init'),
        holding('other-sshd', '/usr/sbin/sshd'),
        holding('root-tool', '/usr/bin/sudo'),
      ],
    });
    for (const name of names)
      expect(await phone.plan(remove(name))).toMatchObject({
        obstacles: [`The device needs ${name} to ${needs[name]}, so it cannot be removed.`],
        commands: [],
      });
  });

  it('refuses a shell only while it is the user’s own', async () => {
    const phone = await openRpmPhone({ installed: [holding('zsh', '/usr/bin/zsh')] });
    expect((await phone.plan(remove('zsh'))).obstacles).toEqual([]);
    phone.line.type('SHELL=/bin/zsh; echo is$((1))set\r');
    await expect.poll(() => phone.line.screen).toContain('is1set');
    await phone.line.stateIs('ready');
    expect((await phone.plan(remove('zsh'))).obstacles).toEqual([
      'The device needs zsh to connect, so it cannot be removed.',
    ]);
  });

  it('says that another of the system’s packages may not come back', async () => {
    const phone = await openRpmPhone({ installed: [rpmOf('jolla-clock', { vendor: 'meego' })] });
    expect((await phone.plan(remove('jolla-clock'))).warnings).toEqual([
      'It may be part of the system. Something may stop working without it, and Laituri may not be able to put it back.',
      STAYS,
    ]);
  });
});

it.each(['systemd-devel', 'droid-hal-pdx225-tools', 'rpm-build', 'openssh-clients', 'harbour-rpm'])(
  'does not take %s for essential',
  (name) => expect(needForPackage(name)).toBeUndefined(),
);

it.skipIf(lacksRpmPhone())(
  'saves the apps, and what is the catalogue’s own and nothing else needs',
  async () => {
    const offered = [rpmOf('lib'), rpmOf('own', { vendor: 'olf' }), rpmOf('store')];
    const phone = await openRpmPhone({
      installed: [
        rpmOf('harbour-tide', { tags: ['Requires: lib'] }),
        ...offered.slice(0, 2),
        rpmOf('store', { vendor: 'meego' }),
      ],
    });
    let saved;
    await phone.run(saveAppsJob(await phone.supplyOf(offered), (content) => (saved = content)));
    expect(JSON.parse(await saved.text()).packages).toEqual(['harbour-tide', 'own']);
  },
);
