import { mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { lacksShell, openShell } from '../../../test/support/real-shell.ts';
import { when } from '../../platform/watched.ts';
import { sh } from '../../core/text/shell-quote.ts';
import { Device } from './device.ts';
import { listFolder } from './folder.ts';
import { change, holds } from './job.ts';
import { JobRun } from './job-run.ts';

const reaches = (jobRun, phase) => when(jobRun.phase, (now) => now === phase);

async function review(step) {
  const line = await openShell();
  const plan = { steps: [change({ title: 'Step', ...step })], acceptLabel: 'Run', outcome: 'Done' };
  const jobRun = new JobRun({ title: 'Job', plan: () => plan }, new Device(line.shell));
  await reaches(jobRun, 'review');
  return { line, jobRun };
}

async function cutAtOutput(step) {
  const { line, jobRun } = await review(step);
  jobRun.accept();
  await when(jobRun.output, ({ length }) => length > 0);
  line.unplug();
  await reaches(jobRun, 'waiting');
  return { line, jobRun };
}

describe.skipIf(lacksShell('busybox sh'))('jobRun on a device', () => {
  it('fails where a tool reports success and the change is not there', async () => {
    const { jobRun } = await review({
      scripts: [sh`echo All done`],
      isInPlace: holds(sh`[ -e made ]`),
    });
    jobRun.accept();
    await reaches(jobRun, 'failed');
    expect(jobRun.problem).toBe('The device reported no error, but the change is not there.');
  });

  it('does not make a change twice after an unplug', async () => {
    const { line, jobRun } = await cutAtOutput({
      scripts: [sh`echo once >>made; echo made; sleep 60`],
      isInPlace: holds(sh`[ -e made ]`),
    });
    line.plug();
    await reaches(jobRun, 'done');
    expect(readFileSync(join(line.home, 'made'), 'utf8')).toBe('once\n');
  });

  it('does not repeat, unasked, a change that ends the connection', async () => {
    const { line, jobRun } = await cutAtOutput({
      scripts: [sh`echo asked; sleep 60`],
      isInPlace: holds(sh`false`),
      onceOnly: 'It did not switch.',
    });
    line.plug();
    await reaches(jobRun, 'failed');
    expect([jobRun.problem, jobRun.output.value]).toEqual(['It did not switch.', ['asked']]);
  });

  it('stops when another device is plugged in', async () => {
    const { line, jobRun } = await cutAtOutput({
      scripts: [sh`echo begun; sleep 60`],
      isInPlace: holds(sh`false`),
    });
    const cat = '#!/bin/sh\n[ "$1" != /etc/machine-id ] || exec echo another\nexec /bin/cat "$@"';
    writeFileSync(join(line.home, 'cat'), cat, { mode: 0o755 });
    line.plug();
    await reaches(jobRun, 'failed');
    expect(jobRun.problem).toBe('This is another device than the one that the plan was made for.');
  });

  it('can be stopped while it waits', async () => {
    const { jobRun } = await cutAtOutput({
      scripts: [sh`echo begun; sleep 60`],
      isInPlace: holds(sh`false`),
    });
    jobRun.cancel();
    await reaches(jobRun, 'failed');
    expect([jobRun.problem, jobRun.isPartlyDone]).toEqual(['Cancelled.', true]);
  });

  it('stops a reading that takes long, and shows no old failure while it asks again', async () => {
    const { shell } = await openShell();
    const reading = new Device(shell).reading('slow', (commands) =>
      commands.run(sh`echo on; sleep 60`, { onLine: () => reading.value.stop() }),
    );
    reading.freshen();
    await when(reading, ({ problem }) => problem === 'Cancelled.');
    reading.expire();
    expect(reading.value).toMatchObject({ isStale: true });
    expect(reading.value.problem).toBeUndefined();
  });

  it('reads once for each visit to a page, and keeps the old answer meanwhile', async () => {
    const { shell } = await openShell();
    const reading = new Device(shell).reading('count', (commands) =>
      commands.read(sh`printf x >>asked; cat asked`),
    );
    const [first, second] = [{}, {}];
    reading.freshenFor(first);
    await when(reading, ({ isStale }) => !isStale);
    reading.freshenFor(first);
    expect(reading.value).toEqual({ value: 'x', isStale: false });
    reading.freshenFor(second);
    expect(reading.value).toMatchObject({ value: 'x', isStale: true });
    await when(reading, ({ isStale }) => !isStale);
    expect(reading.value.value).toBe('xx');
  });

  it('lists a folder with links, a name that looks like a record, and one that is not UTF-8', async () => {
    const { shell, home } = await openShell();
    const folder = join(home, 'listed');
    mkdirSync(join(folder, 'sub'), { recursive: true });
    symlinkSync('sub', join(folder, 'to-sub'));
    symlinkSync('gone', join(folder, 'dead'));
    writeFileSync(join(folder, 'a\n41ed 1 1 .'), '123');
    writeFileSync(Buffer.from(`${folder}/p\xe4iv\xe4`, 'latin1'), 'latin');
    const entries = await shell.use((commands) => listFolder(commands, folder));
    expect(entries.slice(0, 4).map(({ name, kind, isLink }) => [name, kind, isLink])).toEqual([
      ['sub', 'folder', false],
      ['to-sub', 'folder', true],
      ['a\n41ed 1 1 .', 'file', false],
      ['dead', 'other', true],
    ]);
    expect(
      await shell.use((commands) => commands.read(sh`cat ${`${folder}/${entries[4].name}`}`)),
    ).toBe('latin');
  });

  it('keeps a job’s answer over a question that was waiting behind it', async () => {
    const { shell } = await openShell();
    const answers = ['the job’s', 'a later one'];
    const reading = new Device(shell).reading('twice', async () => answers.shift());
    const job = shell.use(reading.read);
    reading.freshen();
    await job;
    await shell.use(async () => {});
    expect(reading.value).toEqual({ value: 'the job’s', isStale: false });
  });
});
