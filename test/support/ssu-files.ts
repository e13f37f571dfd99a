// The texts of ssu's files, by their kind: the lab phone's, and those that the real ssu was recorded on.
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { sh } from '../../src/core/text/shell-quote.ts';
import { FILES } from '../lab/rig/ssu/configuration.mjs';
import { writeFiles } from './repodata.mjs';
import { SHARED_DATA } from './shared-data.mjs';

export const RECORDINGS =
  `adding board-disabled domain lab modes reading registration release removing
  special-names switching update-mode user-unwritable-file user-unwritable-folder user-writable
  variables`.split(/\s+/);

/** `locate` says where the file is that a phone has at a path. */
function readSsuFiles(locate) {
  return Object.fromEntries(
    Object.entries(FILES)
      .filter(([, path]) => existsSync(locate(path)))
      .map(([kind, path]) => [kind, readFileSync(locate(path), 'utf8')]),
  );
}

const LAB_PHONE = join(import.meta.dirname, '../lab/rig/phone');
export const labSsuFiles = () => readSsuFiles((path) => join(LAB_PHONE, path));

/** Each step gains `after`, the text of ssu.ini once it has run. */
export function readRecording(name) {
  const folder = join(SHARED_DATA, 'device/ssu-transcripts');
  const recording = JSON.parse(readFileSync(join(folder, `${name}.json`), 'utf8'));
  const files = readSsuFiles((path) =>
    join(folder, 'files', recording.files, path.split('/').at(-1)),
  );
  let after = files.settings;
  const steps = recording.steps.map((step) => ({ ...step, after: (after = step.ssuIni ?? after) }));
  return { files, steps };
}

/** The same script, with ssu's folders under `root`. */
export const underRoot = (root, { text }) =>
  sh({ raw: [text.replace(/\/(etc|var\/cache)\/ssu/g, `${root}$&`)] });

export function writeSsuFiles(root, texts) {
  writeFiles(
    root,
    Object.fromEntries(Object.entries(texts).map(([kind, text]) => [FILES[kind], text])),
  );
}
