import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { settled } from '../../../../test/support/job-plans.ts';
import { dropped, lacksRpmPhone, openRpmPhone, rpmOf } from '../../../../test/support/rpm-phone.ts';
import { when } from '../../../platform/watched.ts';
import { JobRun } from '../job-run.ts';
import { installFilesJob, installJob, updateAllJob } from './install.ts';
import { deleteStagedJob } from './staged-packages.ts';

const ADDRESS = { kind: 'url', url: 'https://repo.test/' };
const NOT_SIGNED =
  'Not signed: Chum signs no packages. Each download is checked against the checksum in its catalogue instead.';
const ASKED =
  'Not signed: app. A package can do anything as root, so go on only if you trust where it came from.';
const NO_PKCON = { tools: new Set(['rpm']) };

const install = (packageSource, name = 'app') =>
  installJob('Install', 'Installed', [name], packageSource);
const appAndLib = (app = {}) => [rpmOf('app', { tags: ['Requires: lib'], ...app }), rpmOf('lib')];
const changes = ({ items }) => items.map(({ name, detail }) => `${name} ${detail.split(' · ')[0]}`);
const ending = ({ phase, problem }) => [phase.value, problem];

describe.skipIf(lacksRpmPhone())('installing packages', () => {
  it('sends an app with what it needs, installs both in one transaction, and leaves no file', async () => {
    const phone = await openRpmPhone();
    const job = install(await phone.supplyOf(appAndLib()));
    const plan = await phone.plan(job);
    expect(changes(plan)).toEqual(['app 1.0-1', 'lib 1.0-1']);
    expect(plan.commands).toContain(
      'rpm -U --percent ~/.cache/laituri/app-1.0-1.noarch.rpm ~/.cache/laituri/lib-1.0-1.noarch.rpm',
    );
    expect(plan.steps.map(({ asRoot }) => asRoot === true)).toEqual([
      false,
      false,
      false,
      true,
      false,
    ]);
    expect([phone.installed(), phone.staged()]).toEqual([[], []]);

    expect(ending(await phone.run(job))).toEqual(['done', '']);
    expect([phone.installed(), phone.staged()]).toEqual([['app-1.0', 'lib-1.0'], []]);
    expect((await phone.plan(job)).obstacles).toEqual(['It is installed already.']);
  });

  it('asks the device who owns a file that a package needs', async () => {
    const phone = await openRpmPhone({
      facts: NO_PKCON,
      installed: [rpmOf('moon', { files: { '/usr/bin/moon': '' } })],
    });
    const app = rpmOf('app', { tags: ['Requires: /usr/bin/moon, /usr/bin/sun'] });
    expect((await phone.plan(install(await phone.supplyOf([app])))).obstacles).toEqual([
      'app needs /usr/bin/sun, which neither the device nor Chum has.',
    ]);
  });

  it('refuses a conflict, and what would break an installed package, though there is pkcon', async () => {
    const phone = await openRpmPhone({
      installed: [rpmOf('lib'), rpmOf('old', { tags: ['Requires: lib = 1.0'] }), rpmOf('rival')],
    });
    const packageSource = await phone.supplyOf([
      rpmOf('app', { tags: ['Requires: lib >= 2', 'Conflicts: rival'] }),
      rpmOf('lib', { version: '2.0' }),
    ]);
    expect((await phone.plan(install(packageSource))).obstacles).toEqual([
      'app conflicts with rival.',
      'old, which is installed, would lose lib = 1.0.',
    ]);
  });

  it('goes back to an older version only from a file, and says so', async () => {
    const phone = await openRpmPhone({ installed: [rpmOf('lib', { version: '2.0' })] });
    const fromCatalogue = await phone.plan(install(await phone.supplyOf([rpmOf('lib')]), 'lib'));
    expect(fromCatalogue.obstacles).toEqual(['It is installed already.']);
    const jobRun = await phone.run(installFilesJob([dropped(rpmOf('lib'))], undefined));
    expect(jobRun.plan.warnings).toEqual(['This lib is older than the one that is installed.']);
    expect(phone.installed()).toEqual(['lib-1.0']);
  });

  describe('that are not signed', () => {
    it.each([
      ['https', {}],
      ['loopback', { appUrl: 'http://127.0.0.1:8642/' }],
    ])('says so once, in the plan, for Chum over %s', async (_, route) => {
      const phone = await openRpmPhone();
      const jobRun = await phone.run(install(await phone.supplyOf([rpmOf('app')], route)));
      expect([jobRun.plan.warnings, phone.questions]).toEqual([[NOT_SIGNED], []]);
      expect(phone.installed()).toEqual(['app-1.0']);
    });

    it.each([
      ['another source', { source: ADDRESS }],
      ['repodata over http', { appUrl: 'http://app.test/', packagesUrl: 'https://chum.test/' }],
      ['a package over http', { packagesUrl: 'http://chum.test/' }],
      ['a host that is named like loopback', { appUrl: 'http://127.0.0.1.app.test/' }],
    ])('asks for %s', async (_, route) => {
      const phone = await openRpmPhone();
      const jobRun = await phone.run(install(await phone.supplyOf([rpmOf('app')], route)));
      expect([jobRun.plan.warnings, phone.questions]).toEqual([[], [ASKED]]);
    });

    it('asks for a dropped file, and not for what it needs from Chum', async () => {
      const phone = await openRpmPhone();
      const [app, lib] = appAndLib();
      await phone.run(installFilesJob([dropped(app)], await phone.supplyOf([lib])));
      expect([phone.questions, phone.installed()]).toEqual([[ASKED], ['app-1.0', 'lib-1.0']]);
    });
  });

  describe('in the place of others', () => {
    const newer = (name, vendor) => rpmOf(name, { version: '2.0', vendor });
    const installed = () => [
      rpmOf('own', { vendor: 'olf' }),
      rpmOf('store', { vendor: 'meego' }),
      rpmOf('openssl-libs', { vendor: 'meego', tags: ['Requires: zlib'] }),
      rpmOf('zlib', { vendor: 'meego' }),
    ];

    it.each([
      ['Chum', {}],
      ['an address', { source: ADDRESS }],
    ])('updates all from %s that keep their vendor, and names the rest', async (_, route) => {
      const phone = await openRpmPhone({ installed: installed() });
      const offered = [newer('own', 'Olf'), newer('store', 'chum'), newer('openssl-libs', 'meego')];
      const plan = await phone.plan(updateAllJob(await phone.supplyOf(offered, route)));
      expect([changes(plan), plan.outcome]).toEqual([['own 1.0-1 → 2.0-1'], 'Updated 1 package']);
      expect(plan.warnings.filter((text) => text !== NOT_SIGNED).sort()).toEqual([
        'The newer openssl-libs is left out: part of the system.',
        'The newer store is left out: from another vendor.',
      ]);
    });

    it('takes no vendor for granted in a catalogue that was stored without them', async () => {
      const phone = await openRpmPhone({ installed: [rpmOf('lib')] });
      const stored = (json) => json.replaceAll('"vendor":"chum",', '');
      const packageSource = await phone.supplyOf([newer('lib', 'chum')], { stored });
      expect((await phone.plan(updateAllJob(packageSource))).obstacles).toEqual([
        'There is nothing to update.',
        'The newer lib is left out: vendor unknown until the catalogue is refreshed.',
      ]);
    });

    it('warns of another vendor in a single install, a dependency and a dropped file', async () => {
      const phone = await openRpmPhone({ installed: installed() });
      const offered = [rpmOf('app', { tags: ['Requires: store >= 2'] }), newer('store', 'chum')];
      const packageSource = await phone.supplyOf(offered, { source: ADDRESS });
      const fromFile = installFilesJob([dropped(offered[1])], undefined);
      const byDevice = (await phone.plan(install(packageSource))).alternative.job;
      for (const job of [
        install(packageSource, 'store'),
        install(packageSource),
        fromFile,
        byDevice,
      ])
        expect((await phone.plan(job)).warnings[0]).toBe(
          'The installed store is from the vendor “meego”, and the store that replaces it is from the vendor “chum”.',
        );
    });

    it('warns of replacing what the system needs, also under its own vendor’s name', async () => {
      const phone = await openRpmPhone({ installed: installed() });
      const job = installFilesJob([dropped(newer('zlib', 'meego'))], undefined);
      expect((await phone.plan(job)).warnings).toEqual([
        'zlib is part of the system. A build that does not fit can leave the device unable to boot or connect.',
      ]);
    });

    it('refuses one that obsoletes what the device cannot do without', async () => {
      const phone = await openRpmPhone({ installed: [rpmOf('usb-moded')] });
      const packageSource = await phone.supplyOf([
        rpmOf('app', { tags: ['Obsoletes: usb-moded'] }),
      ]);
      expect(await phone.plan(install(packageSource))).toMatchObject({
        obstacles: ['app would remove usb-moded, which the device needs to connect.'],
        alternative: undefined,
      });
    });
  });

  describe('that need one of the system’s', () => {
    const offered = () => appAndLib({ tags: ['Requires: (pyotherside and lib)'] });

    it('sends Chum’s part, and has pkcon refresh and install those files', async () => {
      const phone = await openRpmPhone();
      const app = rpmOf('app', { tags: ['Requires: lib, pyotherside'] });
      const plan = await phone.plan(install(await phone.supplyOf([app, rpmOf('lib')])));
      expect(plan.obstacles).toEqual([]);
      expect(plan.warnings).toEqual([
        'Neither the device nor Chum has pyotherside. The device must be online, to look for it in its own repositories. In what it fetches, pkcon accepts unsigned packages, new keys and licences without asking.',
        NOT_SIGNED,
      ]);
      expect(plan.commands.filter((text) => /^(pkcon|rpm) /.test(text))).toEqual([
        'pkcon -p -y refresh',
        'pkcon -p -y install-local ~/.cache/laituri/app-1.0-1.noarch.rpm ~/.cache/laituri/lib-1.0-1.noarch.rpm',
      ]);
    });

    it('sends all of Chum’s part of a rich dependency, and does not take pkcon’s word for the result', async () => {
      const phone = await openRpmPhone({ programs: { pkcon: 'ls ~/.cache/laituri >~/given' } });
      const jobRun = await phone.run(install(await phone.supplyOf(offered())));
      expect(readFileSync(join(phone.home, 'given'), 'utf8')).toBe(
        'app-1.0-1.noarch.rpm\nlib-1.0-1.noarch.rpm\n',
      );
      expect(jobRun.problem).toBe('The device reported no error, but the change is not there.');
    });

    it('offers to add Chum before the device fetches an app by name', async () => {
      const phone = await openRpmPhone();
      phone.device.ssu.read = async () => ({ repositories: [] });
      const { alternative } = await phone.plan(install(await phone.supplyOf(offered())));
      const plan = await phone.plan(alternative.job);
      expect(plan.commands).toEqual(['pkcon -p -y refresh', 'cd / && pkcon -p -y install -- app']);
      expect([plan.warnings[0], plan.alternative.label]).toEqual([
        'The device does not have Chum among its repositories. Add it first, or pkcon will not find its packages.',
        'Add Chum',
      ]);
    });
  });

  describe('that do not all go in', () => {
    /** Its %pre waits while the home has `busy`, and fails unless it has `fixed`. */
    const picky = () =>
      appAndLib({
        scripts: `%pre
          echo begun; while [ -e ~/busy ]; do sleep 0.05; done
          [ -e ~/fixed ] || { echo No room for charts; exit 1; }`,
      });

    it('plans another try from what the device has by then, and shows the same cause', async () => {
      const phone = await openRpmPhone();
      const jobRun = await phone.run(install(await phone.supplyOf(picky())));
      const proceed = () => (jobRun.accept(), settled(jobRun));
      expect(jobRun.problem).toContain('No room for charts');
      expect([phone.installed(), phone.staged()]).toEqual([['lib-1.0'], []]);

      expect(changes((await proceed()).plan)).toEqual(['app 1.0-1']);
      expect(jobRun.phase.value).toBe('review');
      expect((await proceed()).problem).toContain('No room for charts');

      writeFileSync(join(phone.home, 'fixed'), '');
      await proceed();
      expect((await proceed()).phase.value).toBe('done');
      expect(phone.installed()).toEqual(['app-1.0', 'lib-1.0']);
      expect(phone.downloads).toEqual(['app-1.0-1.noarch.rpm', 'lib-1.0-1.noarch.rpm']);
    });

    it('deletes and names what was sent when the install is declined', async () => {
      const phone = await openRpmPhone();
      phone.answer = undefined;
      const jobRun = await phone.run(installFilesJob([dropped(rpmOf('app'))], undefined));
      expect([jobRun.problem, jobRun.leftovers]).toEqual([
        'Cancelled.',
        'What was sent has been deleted from the device: app-1.0-1.noarch.rpm.',
      ]);
      expect([phone.installed(), phone.staged()]).toEqual([[], []]);
    });

    async function cutInRpm() {
      const phone = await openRpmPhone();
      writeFileSync(join(phone.home, 'busy'), '');
      const jobRun = await settled(
        new JobRun(install(await phone.supplyOf(picky())), phone.device),
      );
      jobRun.accept();
      await when(jobRun.output, (lines) => lines.some((line) => line.endsWith('begun')));
      phone.line.unplug();
      await when(jobRun.phase, (phase) => phase === 'waiting');
      const letRpmEnd = () => rmSync(join(phone.home, 'busy'));
      return { phone, jobRun, letRpmEnd };
    }

    it('names what rpm left out during an unplug', async () => {
      const { phone, jobRun, letRpmEnd } = await cutInRpm();
      letRpmEnd();
      phone.line.plug();
      expect((await settled(jobRun)).problem).toBe(
        'While the connection was down, rpm installed all but app. Try again to see why.',
      );
    });

    it('keeps the files while rpm runs, says where they are, and deletes them later', async () => {
      const { phone, jobRun, letRpmEnd } = await cutInRpm();
      phone.line.plug();
      await when(jobRun.phase, (phase) => phase === 'running');
      jobRun.cancel();
      expect((await settled(jobRun)).leftovers).toBe(
        `Whatever was sent stays in ${phone.staging}, and the Packages page can delete it.`,
      );
      await phone.line.stateIs('ready');
      expect((await phone.plan(deleteStagedJob())).obstacles).toEqual([
        'rpm or pkcon is still running on the device, and may be reading them.',
      ]);
      expect(phone.staged()).toEqual(['app-1.0-1.noarch.rpm', 'lib-1.0-1.noarch.rpm']);

      letRpmEnd();
      await phone.run(deleteStagedJob());
      expect(phone.staged()).toEqual([]);
    });

    it('deletes only packages and their parts from the staging folder', async () => {
      const phone = await openRpmPhone();
      mkdirSync(phone.staging, { recursive: true });
      for (const name of ['a b.rpm', '.laituri-0123456789ab.part', 'notes'])
        writeFileSync(join(phone.staging, name), '');
      await phone.run(deleteStagedJob());
      expect(phone.staged()).toEqual(['notes']);
    });
  });
});
