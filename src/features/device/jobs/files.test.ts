import { execFileSync } from 'node:child_process';
import * as fs from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { lacksPhoneShell, openPhone } from '../../../../test/support/job-plans.ts';
import { unfinishedUploadOf } from '../../../io/remote-shell/transfer.ts';
import { deleteJob, downloadJob, newFolderJob } from './files.ts';
import { uploadJob } from './upload.ts';

const upload = (folder, name, content = 'new') =>
  uploadJob([{ path: name, file: new File([content], name, { lastModified: 1 }) }], folder);

describe.skipIf(lacksPhoneShell())('an upload', () => {
  it('goes through a link, and keeps the link and the file’s mode', async () => {
    const phone = await openPhone();
    const [link, real] = [join(phone.home, 'link'), join(phone.home, 'real\n')];
    fs.writeFileSync(real, 'old', { mode: 0o640 });
    fs.symlinkSync('real\n', link);
    const jobRun = await phone.run(upload(phone.home, 'link'));
    expect(jobRun.plan.warnings).toEqual([
      `link is a link, and stays one. The file goes to ${phone.home}/real␊.`,
    ]);
    expect([fs.readlinkSync(link), fs.readFileSync(real, 'utf8')]).toEqual(['real\n', 'new']);
    expect(fs.statSync(real).mode & 0o7777).toBe(0o640);
  });

  it.skipIf(process.getuid() !== 0)(
    'takes root for another’s file, which stays theirs',
    async () => {
      const phone = await openPhone();
      const path = join(phone.home, 'theirs');
      fs.writeFileSync(path, 'old');
      fs.chownSync(path, 1234, 5678);
      fs.chmodSync(path, 0o4750);
      const jobRun = await phone.run(upload(phone.home, 'theirs'));
      expect(jobRun.plan.steps.map(({ asRoot }) => asRoot)).toEqual([true]);
      expect(jobRun.plan.steps[0].scripts.map(({ text }) => text).join('\n')).toMatch(
        /umask 077[^]*chown [^]*chmod [^]*mv -f/,
      );
      expect(fs.statSync(path)).toMatchObject({ uid: 1234, gid: 5678, mode: 0o104750, size: 3 });
    },
  );

  it('is refused over a folder, a pipe or a link to nowhere', async () => {
    const phone = await openPhone();
    execFileSync('sh', ['-c', 'mkdir folder; mkfifo pipe; ln -s no/where dead'], {
      cwd: phone.home,
    });
    const obstacles = [];
    for (const name of ['folder', 'pipe', 'dead'])
      obstacles.push(...(await phone.plan(upload(phone.home, name))).obstacles);
    expect(obstacles).toEqual([
      'There is a folder called folder already.',
      'pipe is a device, a pipe or a socket.',
      'dead is a link that leads nowhere.',
    ]);
  });

  it('names what it leaves when it fails', async () => {
    const phone = await openPhone();
    const file = new File([new Uint8Array(100_000)], 'film.mp4');
    const slice = file.slice.bind(file);
    file.slice = (start, end) => (start > 0 ? new Blob() : slice(start, end));
    const jobRun = await phone.run(uploadJob([{ path: 'film.mp4', file }], phone.home));
    const [part] = fs.readdirSync(phone.home).filter((name) => name.endsWith('.part'));
    expect(unfinishedUploadOf(part)).toBe('film.mp4');
    expect(jobRun.leftovers).toContain(`as ${phone.home}/${part}. Upload the same file again`);
  });
});

describe.skipIf(lacksPhoneShell())('other jobs on files', () => {
  it('download a growing log as it stood', async () => {
    const phone = await openPhone();
    const path = join(phone.home, 'log');
    const before = 'a line\n'.repeat(20_000);
    fs.writeFileSync(path, before);
    let received = 0;
    phone.line.spoil = (bytes) => {
      // By then the size has been read.
      if ((received += bytes.length) > 10_000) fs.appendFileSync(path, 'more\n');
      return [bytes];
    };
    let saved;
    await phone.run(downloadJob(path, (_, content) => (saved = content)));
    expect(await saved.text()).toBe(before);
    expect(fs.statSync(path).size).toBeGreaterThan(before.length);
  });

  it('create a folder only under a free name, and delete it only while it is empty', async () => {
    const phone = await openPhone();
    const path = join(phone.home, 'new');
    expect((await phone.run(newFolderJob(path))).phase.value).toBe('done');
    expect((await phone.plan(newFolderJob(path))).obstacles).toEqual([
      'There is something called new already.',
    ]);
    fs.writeFileSync(join(path, 'file'), '');
    expect((await phone.run(deleteJob(path, true))).problem).toContain('not empty');
    await phone.run(deleteJob(join(path, 'file'), false));
    await phone.run(deleteJob(path, true));
    expect(fs.existsSync(path)).toBe(false);
  });
});
