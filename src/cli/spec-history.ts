// What the command can learn of how a spec came about. The spec itself cannot say: a stamp in it
// would end its byte parity with the original's.
import { createHash } from 'node:crypto';
import * as fs from 'node:fs';
import { homedir } from 'node:os';
import { dirname, isAbsolute, join } from 'node:path';
import { writeAtomically } from './atomic-write.ts';
import type { TextFiles } from './text-files.ts';

/** A copy or a checkout writes both files within moments, and in either order. */
const SAME_MOMENT_MS = 2000;

function recordPath(specPath: string): string {
  const { XDG_STATE_HOME: chosen = '' } = process.env;
  const state = isAbsolute(chosen) ? chosen : join(homedir(), '.local', 'state');
  const name = createHash('sha256').update(fs.realpathSync(specPath)).digest('hex');
  return join(state, 'laituri', 'specs', name);
}

/** Keeps a copy of a spec that has just been written, outside the project. */
export function recordSpec(specPath: string, spec: string): void {
  try {
    const path = recordPath(specPath);
    fs.mkdirSync(dirname(path), { recursive: true, mode: 0o700 });
    writeAtomically(path, spec);
  } catch {
    // A build server may have no home to write in. The next run then judges without the copy.
  }
}

export function recordedSpec(specPath: string): string | undefined {
  try {
    return fs.readFileSync(recordPath(specPath), 'utf8');
  } catch {
    return undefined;
  }
}

/** Each version of the YAML that the spec may have been generated from, as far as any is known. */
export async function earlierYamls(
  yaml: { readonly path: string; readonly text: string },
  specPath: string,
  files: TextFiles,
): Promise<string[]> {
  const committed = await (await import('./specify-git.ts')).versionsSince(yaml.path, specPath);
  const texts = await Promise.all(committed.map((bytes) => files.decodeLike(yaml.path, bytes)));
  const isSpecNewer =
    fs.statSync(specPath).mtimeMs > fs.statSync(yaml.path).mtimeMs + SAME_MOMENT_MS;
  return [...texts.flatMap((text) => text ?? []), ...(isSpecNewer ? [yaml.text] : [])];
}
