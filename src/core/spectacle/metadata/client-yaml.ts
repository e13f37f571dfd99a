import type { Document } from 'yaml';
import { FileError } from '../../text/file-error.ts';
import { parseYaml } from '../../text/yaml.ts';

/** Real blocks are a tenth of this. A longer paragraph is not worth a parser's time. */
export const MAX_BLOCK_LENGTH = 16_000;
const MAX_ALIASES = 100;

export interface ClientYaml {
  /** Every scalar is text, and an empty value is `''`. Nothing if it is not valid. */
  readonly value: unknown;
  readonly error?: { readonly offset: number; readonly message: string };
  /** Says which limit kept it from being read. */
  readonly pastLimit?: string;
}

/** The piece of a built description that Chum GUI and Chum's website give to a YAML parser. */
export function lastParagraph(description: string): string {
  const lines = description.trimEnd().split('\n');
  let start = lines.length;
  while (lines[start - 1]?.trim()) start--;
  return lines.slice(start).join('\n');
}

export function readYaml(text: string): ClientYaml {
  if (text.length > MAX_BLOCK_LENGTH) return { value: undefined };
  let document: Document;
  try {
    ({ document } = parseYaml(text));
  } catch (error) {
    if (error instanceof FileError) return { value: undefined, pastLimit: error.message };
    throw error;
  }
  const [error] = document.errors;
  if (error) return { value: undefined, error: { offset: error.pos[0], message: error.message } };
  try {
    return { value: document.toJS({ maxAliasCount: MAX_ALIASES }) };
  } catch {
    return { value: undefined, error: { offset: 0, message: 'An alias leads nowhere' } };
  }
}
