import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { runSsu } from '../../../../test/lab/rig/ssu/command.mjs';
import { lacksShell } from '../../../../test/support/real-shell.ts';
import { lacksSharedData } from '../../../../test/support/shared-data.mjs';
import {
  labSsuFiles,
  readRecording,
  RECORDINGS,
  underRoot,
  writeSsuFiles,
} from '../../../../test/support/ssu-files.ts';
import { parseSsuState, SSU_SCRIPTS } from './cli.ts';

/** The files go through the real scripts, and the stand-in answers for the command. */
function answersTo(files) {
  const root = mkdtempSync(join(tmpdir(), 'laituri-ssu-'));
  writeSsuFiles(root, files);
  const answers = Object.entries(SSU_SCRIPTS).map(([key, script]) => {
    const [, verb] = /^ssu (\w+)/.exec(script.text) ?? [];
    const {
      status = 0,
      stdout,
      stderr,
    } = verb
      ? runSsu(files, [verb], { mayWrite: { file: false } })
      : spawnSync('busybox', ['sh', '-c', underRoot(root, script).text], { encoding: 'utf8' });
    return [key, { status, text: stderr + stdout }];
  });
  rmSync(root, { recursive: true });
  return Object.fromEntries(answers);
}

function labAnswers(settings) {
  const files = labSsuFiles();
  return answersTo({ ...files, settings: files.settings + settings });
}

describe.skipIf(lacksShell('busybox sh'))('a device’s ssu', () => {
  const summary = (settings) =>
    parseSsuState(labAnswers(settings)).repositories.map(
      ({ name, isEnabled, isUsers, isLeftOut }) =>
        [name, isEnabled ? 'on' : 'off', isUsers && 'own', isLeftOut && 'left out']
          .filter(Boolean)
          .join(' '),
    );
  const OWN = '[repository-urls]\nmine=https://x/%(arch)\n';

  it('has only the repositories with an address in ssu.ini as the user’s', () => {
    expect(summary(OWN)).toEqual([
      'apps on',
      'extras off left out',
      'mine on own',
      'store on',
      'system on',
    ]);
  });

  it('has a system repository that was removed, and no name that is only disabled', () => {
    expect(summary('[General]\nenabled-repos=@Invalid()\ndisabled-repos=, apps, gone\n')).toEqual([
      'apps off',
      'extras off left out',
      'store off left out',
      'system on',
    ]);
  });

  it('has the same repositories and switches in UpdateMode, where it lists others', () => {
    const settings = `${OWN}[General]\ndisabled-repos=apps\n`;
    const state = (mode) =>
      parseSsuState(labAnswers(`${settings}deviceMode=${mode}\n`)).repositories;
    expect(state(20)).toEqual(state(4));
    expect(state(20)[0]).toMatchObject({ name: 'apps', isEnabled: false });
  });

  it.each([
    ['%(deviceFamily)', 'lab'],
    ['\\xe4', 'ä'],
    ['%(included)-%(keyring)', 'yes-k'],
    ['<%(list)|%(quoted)|%(spaced)>', '<|a, b| a >'],
  ])('has the template %s expanded to %s', (written, text) => {
    const { config } = parseSsuState(
      labAnswers(`[repository-urls]\nown=${written}\n[var-more]\nincluded=yes
[global-variables]\nvariables=more\nkeyring=k\nlist=a, b\nquoted="a, b"\nspaced=" a "\n`),
    );
    expect(config.expand(config.template('own'))).toEqual({ text, unknown: [] });
  });

  it('sends no secret of its files, and shows none in an address', () => {
    const answers =
      labAnswers(`[repository-urls]\npassword-app=https://me:hunter2@x/%(apiKey)/%(TOKEN)/%(a)
[global-variables]\na=1\nTOKEN=t0ken\nvariables=more\n[var-more]\napiKey=k3y\n`);
    expect(answers.settings.text).not.toMatch(/the-lab|t0ken|k3y/);
    expect(parseSsuState(answers).repositories.find(({ isUsers }) => isUsers)).toMatchObject({
      name: 'password-app',
      url: 'https://me:(hidden)@x/HIDDEN/HIDDEN/1',
    });
  });

  it('is not taken to have no repositories when ssu.ini cannot be read', () => {
    const settings = { status: 1, text: 'sed: /etc/ssu/ssu.ini: Permission denied\n' };
    expect(() => parseSsuState({ ...labAnswers(''), settings })).toThrow(
      'ssu’s repositories could not be read. sed: /etc/ssu/ssu.ini: Permission denied',
    );
  });

  it.skipIf(lacksSharedData('expanding addresses as the real ssu did'))(
    'has every address expanded as the real one did',
    () => {
      const [ours, real] = [[], []];
      for (const { files, steps } of RECORDINGS.map(readRecording))
        for (const { stdout, after } of steps.filter(({ command }) => command === 'ssu lr')) {
          const { config } = parseSsuState(answersTo({ ...files, settings: after }));
          for (const [, name, url] of stdout.matchAll(/^ - (\S+) +\.\.\. (.*)$/gm)) {
            const { text } = config.expand(config.template(name) ?? '', name);
            ours.push([name, text ?? 'maximum-recursion-level-reached']);
            real.push([name, url]);
          }
        }
      expect(ours).toEqual(real);
      expect(real.length).toBeGreaterThan(300);
    },
  );
});
