import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { describe, expect, it } from 'vitest';
import { RND_ACCOUNT } from '../../../../test/lab/rig/ssu/command.mjs';
import { lacksPhoneShell, openPhone } from '../../../../test/support/job-plans.ts';
import { labSsuFiles, underRoot, writeSsuFiles } from '../../../../test/support/ssu-files.ts';
import { parseSsuState, SSU_SCRIPTS } from '../../../core/sailfish/ssu/cli.ts';
import { sh } from '../../../core/text/shell-quote.ts';
import { Reading } from '../reading.ts';
import * as jobs from './ssu.ts';

const PROGRAM = sh`exec ${process.execPath} ${resolve('test/support/ssu-program.mjs')} "$@"`.text;
const OWN = '[repository-urls]\nmine=https://x/%(debugSplit)\n';
const CHUM = 'https://repo.sailfishos.org/obs/sailfishos:/chum/%(releaseMajorMinor)_%(arch)/';

/** The lab's ssu, for a user who may not write ssu.ini. `settings` go at the end of that file. */
async function phoneWith(settings = '', { features = '', before = '' } = {}) {
  const phone = await openPhone({
    facts: { release: '5.0.0.71' },
    programs: { ssu: `${before}\n${PROGRAM}` },
  });
  const { home, device } = phone;
  const files = labSsuFiles();
  writeSsuFiles(home, { ...files, features, settings: `${files.settings}[General]\n${settings}` });
  const scripts = Object.entries(SSU_SCRIPTS).map(([key, script]) => [
    key,
    underRoot(home, script),
  ]);
  const { use } = device;
  Object.assign(device, {
    ssu: new Reading(device.shell, async (commands) =>
      parseSsuState(
        await commands.readAll({ ...Object.fromEntries(scripts), writable: sh`false` }),
      ),
    ),
    use(job, options = {}) {
      if (options.asRoot) writeFileSync(`${home}/as-root`, '');
      return use(job, options).finally(() => rmSync(`${home}/as-root`, { force: true }));
    },
  });
  return Object.assign(phone, {
    settings: () => readFileSync(`${home}/etc/ssu/ssu.ini`, 'utf8'),
    /** Runs the job, and gives its commands and how it ended. */
    async outcome(job) {
      const { plan, problem, phase } = await phone.run(job);
      const [{ scripts: commands, asRoot }] = plan.steps;
      const end = phase.value === 'done' ? plan.outcome : problem || plan.obstacles.join();
      return [...commands.map(({ text }) => `${asRoot ? '#' : '$'} ${text}`), end];
    },
  });
}

describe.skipIf(lacksPhoneShell())('ssu’s jobs', () => {
  it('add and remove a repository without root, also under a name that was disabled', async () => {
    const phone = await phoneWith('disabled-repos=own\n');
    expect(await phone.outcome(jobs.addRepositoryJob('own', 'https://x/ä'))).toEqual([
      "$ ssu ar own 'https://x/ä'",
      '$ ssu er own',
      '$ ssu ur',
      'Added own',
    ]);
    expect(await phone.outcome(jobs.removeRepositoryJob('own'))).toEqual([
      '$ ssu rr own',
      '$ ssu ur',
      'Removed own',
    ]);
  });

  it('do not remove the Store’s repository', async () => {
    const { obstacles } = await (await phoneWith()).plan(jobs.removeRepositoryJob('store'));
    expect(obstacles).toEqual(['store is one of the system’s. It can only be disabled.']);
  });

  it.each([
    ['that is missing', 'enabled-repos=\n', 'store', ['$ ssu ar store']],
    ['that the board disables', '', 'extras', ['$ ssu ar extras']],
    [
      'that both disable',
      'disabled-repos=extras\n',
      'extras',
      ['$ ssu ar extras', '$ ssu er extras'],
    ],
    ['that the user disabled', 'disabled-repos=apps\n', 'apps', ['$ ssu er apps']],
  ])('enable a system repository %s', async (_, settings, name, commands) => {
    const phone = await phoneWith(settings);
    expect(await phone.outcome(jobs.enableRepositoryJob(name, true))).toEqual([
      ...commands,
      '$ ssu ur',
      `Enabled ${name}`,
    ]);
  });

  it('set a switch in UpdateMode, and say when it takes effect', async () => {
    const phone = await phoneWith(`deviceMode=20\ndisabled-repos=mine\n${OWN}`);
    expect((await phone.outcome(jobs.enableRepositoryJob('apps', false))).at(-1)).toBe(
      'Disabled apps, for when UpdateMode is off',
    );
    expect((await phone.outcome(jobs.enableRepositoryJob('mine', true))).at(-1)).toBe(
      'Enabled mine, for when UpdateMode is off',
    );
    expect(phone.settings()).toContain('\ndisabled-repos=apps\n');
  });

  it('add and remove nothing in AppInstallMode', async () => {
    const phone = await phoneWith(`deviceMode=36\n${OWN}`);
    for (const job of [
      jobs.addRepositoryJob('new', 'https://y/'),
      jobs.removeRepositoryJob('mine'),
      jobs.enableRepositoryJob('extras', true),
      jobs.chumJob('main'),
    ])
      expect((await phone.plan(job)).obstacles).toEqual([
        'In AppInstallMode, ssu adds and removes nothing. Turn that mode off first.',
      ]);
  });

  it.each([
    ['mine', 'There is a repository called mine already.'],
    [
      'extras',
      'extras is one of the system’s, and keeps its address. Use its switch to enable it.',
    ],
    [
      'x-debuginfo',
      'ssu would ignore this address and look for that of x, which has none. Choose another name.',
    ],
    [
      'mine-debuginfo',
      'ssu would ignore this address and use that of mine, https://x/%(debugSplit). Choose another name, or give that address.',
    ],
    ['-s', 'A name must start with a letter or a digit, and hold only those and . + - _'],
  ])('refuse an address for the name %s', async (name, obstacle) => {
    const plan = await (await phoneWith(OWN)).plan(jobs.addRepositoryJob(name, 'https://y/'));
    expect(plan.obstacles).toEqual([obstacle]);
  });

  it('add a debuginfo repository with the address that ssu will use', async () => {
    const phone = await phoneWith(OWN);
    const { plan, phase } = await phone.run(
      jobs.addRepositoryJob('mine-debuginfo', 'https://x/%(debugSplit)'),
    );
    expect([plan.warnings[0], phase.value]).toEqual([
      'On this device it is https://x/debug',
      'done',
    ]);
  });

  it('do not enable a repository that has no address', async () => {
    const phone = await phoneWith(
      'disabled-repos=x-debuginfo\n[repository-urls]\nx-debuginfo=https://x/\n',
    );
    expect((await phone.plan(jobs.enableRepositoryJob('x-debuginfo', true))).obstacles).toEqual([
      'ssu finds no address for it, and would disable it again.',
    ]);
  });

  it('set the domain as root, since the daemon does not', async () => {
    const phone = await phoneWith();
    expect(await phone.outcome(jobs.domainJob('my-team'))).toEqual([
      '# ssu do my-team',
      '# ssu ur',
      'The domain is my-team',
    ]);
  });

  it('ask for root where the daemon does not answer the user', async () => {
    const before = "echo 'DBus unavailable, UUID not necessarily connected to reality.' >&2";
    const { steps } = await (await phoneWith('', { before })).plan(jobs.flavourJob('devel'));
    expect(steps).toMatchObject([{ asRoot: true }]);
  });

  it('fail where ssu says nothing and does nothing', async () => {
    const phone = await phoneWith('', { before: '[ "$1" != dr ] || exit 0' });
    expect((await phone.outcome(jobs.enableRepositoryJob('apps', false))).at(-1)).toBe(
      'The device reported no error, but the change is not there.',
    );
  });

  it('keep RnD mode through a new release, and the other modes when it ends', async () => {
    const phone = await phoneWith();
    expect(await phone.outcome(jobs.flavourJob('devel'))).toEqual([
      '$ ssu fl devel',
      'The flavour is devel',
    ]);
    expect(await phone.outcome(jobs.releaseJob('next'))).toEqual([
      '$ ssu re -r next',
      'The release is next',
    ]);
    expect(await phone.outcome(jobs.modeBitJob('RndMode', false))).toEqual([
      '$ ssu m 4',
      'RndMode is off',
    ]);
  });

  it('put one of Chum’s repositories in place of the other', async () => {
    const phone = await phoneWith('[repository-urls]\nsailfishos-chum-testing=https://x/\n');
    expect(await phone.outcome(jobs.chumJob('main'))).toEqual([
      '$ ssu rr sailfishos-chum-testing',
      `$ ssu ar sailfishos-chum '${CHUM}'`,
      '$ ssu ur',
      'The device uses Chum',
    ]);
  });

  it('switch Chum where it is one of the system’s', async () => {
    const phone = await phoneWith('', { features: `[repositories]\nsailfishos-chum=${CHUM}\n` });
    expect(await phone.outcome(jobs.chumJob(undefined))).toEqual([
      '$ ssu dr sailfishos-chum',
      '$ ssu ur',
      'Removed Chum',
    ]);
    expect(await phone.outcome(jobs.chumJob('main'))).toEqual([
      '$ ssu er sailfishos-chum',
      '$ ssu ur',
      'The device uses Chum',
    ]);
  });

  it('register with the password in no command, save the credentials as root, and unregister', async () => {
    const phone = await phoneWith();
    phone.answer = 'wrong';
    expect(await phone.outcome(jobs.registerJob('tester'))).toEqual([
      '$ ssu r',
      'Last operation failed: Host requires authentication',
    ]);
    phone.answer = RND_ACCOUNT.password;
    expect(await phone.outcome(jobs.registerJob('tester'))).toEqual(['$ ssu r', 'Registered']);
    expect(await phone.outcome(jobs.updateCredentialsJob())).toEqual([
      '# ssu up -f',
      'Updated the credentials',
    ]);
    expect(phone.settings()).toContain('[credentials-example]');
    expect(await phone.outcome(jobs.unregisterJob())).toEqual(['$ ssu unr', 'Unregistered']);
  });
});
