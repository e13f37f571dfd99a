import { MAX_FILE_SIZE, overLimit } from '../../text/limits.ts';
import { cleanText } from '../../text/source-text.ts';
import type { Description, FileKind } from './description.ts';
import { descriptionsInSpec } from './in-spec.ts';
import { descriptionsInYaml } from './in-yaml.ts';

export interface Descriptions {
  /** The main package's first. */
  readonly descriptions: readonly Description[];
  /** Why there are no descriptions, if the file cannot be read. */
  readonly problem: string | undefined;
}

/** Finds each package's description. An edit keeps the file's CRLF line ends, if it has them. */
export function readDescriptions(file: string, kind: FileKind): Descriptions {
  if (file.length > MAX_FILE_SIZE) return { descriptions: [], problem: overLimit('This file') };
  const text = cleanText(file);
  const placed = kind === 'spec' ? descriptionsInSpec(text) : descriptionsInYaml(text);
  if (typeof placed === 'string') return { descriptions: [], problem: placed };

  const descriptions = placed.map((description, index) => ({
    ...description,
    file,
    rewritten(lines: readonly string[]): Description {
      const written = description.write(lines);
      const next = file.includes('\r\n') ? written.replaceAll('\n', '\r\n') : written;
      const { descriptions: again, problem } = readDescriptions(next, kind);
      const same = again[index];
      if (!same)
        throw new Error(`This change was not made, as it would spoil the file. ${problem ?? ''}`);
      return same;
    },
  }));
  const problem = 'The spec has no %description, which is where the metadata goes.';
  return { descriptions, problem: descriptions.length > 0 ? undefined : problem };
}
