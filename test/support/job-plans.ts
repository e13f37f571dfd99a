// Plans and runs a device's job in a real BusyBox, whose home is a scratch folder.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Device } from '../../src/features/device/device.ts';
import { Reading } from '../../src/features/device/reading.ts';
import { JobRun } from '../../src/features/device/job-run.ts';
import { when } from '../../src/platform/watched.ts';
import { lacksShell, openShell } from './real-shell.ts';

export const lacksPhoneShell = () => lacksShell('busybox sh');

const PHONE_FACTS = {
  id: 'phone',
  model: 'Test phone',
  system: 'Sailfish OS 5.0.0.62',
  isSailfish: true,
  release: '5.0.0.62',
  arch: 'i486',
  kernel: '4.19.248',
  user: 'defaultuser',
  isRoot: false,
  volumes: [],
  backend: 'configfs',
  tools: new Set(['devel-su', 'rpm', 'pkcon', 'ssu', 'dbus-send', 'journalctl', 'usb_moded']),
  hasSerialLogin: false,
  sshAddress: '',
};

/**
 * `facts` replace those of a Sailfish phone. `programs` maps names to shell scripts, which come
 * first on the PATH, though Debian's BusyBox prefers its own: `shellProgram` names another shell.
 * A step that asks for root runs as whoever runs the tests.
 */
export async function openPhone({ facts = {}, programs = {}, shellProgram = undefined } = {}) {
  const line = await openShell(shellProgram);
  const { home, shell } = line;
  for (const [name, script] of Object.entries(programs))
    writeFileSync(join(home, name), `#!/bin/sh\n${script}\n`, { mode: 0o755 });
  const device = Object.assign(new Device(shell), {
    facts: new Reading(shell, async () => ({ ...PHONE_FACTS, home, ...facts })),
    use: (job, { signal } = {}) => shell.use(job, { signal }),
  });
  const questions = [];
  const phone = {
    line,
    home,
    device,
    /** The text of each question that a job has asked. */
    questions,
    /** What the user answers. `undefined` declines. */
    answer: '',

    /** The job's plan, with `commands`: the text of all its scripts, with `~` for the home. */
    async plan(job) {
      const plan = await device.use(async (commands) =>
        job.plan(commands, await device.facts.recall(commands), device),
      );
      const scripts = plan.steps.flatMap((step) => step.scripts);
      return { ...plan, commands: scripts.map(({ text }) => text.replaceAll(home, '~')) };
    },

    /** Accepts the job's plan, and gives the `JobRun` once it has ended or met an obstacle. */
    async run(job) {
      const jobRun = await settled(new JobRun(job, device));
      if (jobRun.phase.value === 'review') jobRun.accept();
      return settled(jobRun);
    },
  };
  device.questions.open.subscribe(() => {
    const question = device.questions.open.value;
    if (!question) return;
    questions.push(question.text);
    question.answer(phone.answer);
  });
  return phone;
}

/** Resolves with the run once it has stopped. */
export async function settled(jobRun) {
  await when(jobRun.phase, () => !jobRun.isActive);
  return jobRun;
}
