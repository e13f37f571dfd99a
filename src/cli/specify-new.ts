// `specify --new` and `--newsub`.
import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { skeleton, withSubPackage } from '../core/spectacle/skeleton.ts';
import { errorInFile, FileError } from '../core/text/file-error.ts';
import { writeAtomically } from './atomic-write.ts';
import { tell } from './output.ts';
import { type Ask } from './specify-dialogue.ts';
import { backUp, filesEndingIn } from './specify-files.ts';
import type { TextFiles } from './text-files.ts';

export async function createYaml(name: string, ask: Ask, isInteractive: boolean): Promise<void> {
  const [yaml] = filesEndingIn('.yaml', '.');
  const [spec] = filesEndingIn('.spec', '.');
  const doubt = yaml ? `${yaml} is already here.` : spec && `spec2spectacle could convert ${spec}.`;
  if (doubt && !ask(`${doubt} Write a new file all the same?`, false)) return;

  const path = name.endsWith('.yaml') ? name : `${name}.yaml`;
  if (existsSync(path)) tell(`The old ${path} is kept as ${backUp(path)}.`);
  writeAtomically(path, skeleton());
  tell(`Created ${path}.`);
  if (isInteractive && process.stdin.isTTY && ask('Edit it now?', true)) {
    const { spawnSync } = await import('node:child_process');
    // EDITOR may hold options, so the shell splits it. The file's name stays an argument.
    spawnSync('sh', ['-c', '${EDITOR:-vi} "$1"', 'sh', resolve(path)], { stdio: 'inherit' });
  }
}

export async function addSubPackage(path: string, name: string, files: TextFiles): Promise<void> {
  let text = await files.read(path);
  try {
    text = withSubPackage(text, name);
  } catch (error) {
    throw error instanceof FileError ? errorInFile(path, error, ':') : error;
  }
  writeAtomically(path, await files.encode(path, text));
  tell(`Added the sub-package ${name} to ${path}. Fill in each ^^^.`);
}
