// A file that people write, from its opening to its saving.
import * as v from 'valibot';
import { decodeText, encodeText } from './encoding.ts';
import { errorInFile, FileError } from './file-error.ts';
import { MAX_FILE_SIZE, overLimit } from './limits.ts';
import {
  PLAIN_UTF_8,
  type TextFile,
  type TextFormat,
  TextFormatSchema,
  UTF_8,
} from './text-format.ts';

/** Rejects with a sentence that does not name the file. `legacy` is as for `decodeText`. */
export async function decodeSource(bytes: Uint8Array, legacy?: string): Promise<TextFile> {
  if (bytes.length > MAX_FILE_SIZE) throw new Error(overLimit('It'));
  const file = await decodeText(bytes, legacy);
  if (file.text.startsWith('{\\rtf')) throw new Error('It is rich text. Save it as plain text.');
  if (file.text.includes('\0')) throw new Error('It is not a text file.');
  return file;
}

/** As it is stored with a draft. */
export interface Encoded {
  /** How the file was when it was opened or last saved. Absent for a new one. */
  readonly format?: TextFormat | undefined;
  /** The user has asked for it to be converted. */
  readonly savesAsUtf8?: boolean | undefined;
}

/** Spread its `entries` into the schema of a stored file. */
export const EncodedSchema = v.object({
  format: v.optional(TextFormatSchema),
  savesAsUtf8: v.optional(v.boolean()),
});

export function formatToSave({ format = PLAIN_UTF_8, savesAsUtf8 }: Encoded): TextFormat {
  return savesAsUtf8 ? { ...format, encoding: UTF_8, hasBom: false } : format;
}

/** Rejects with a sentence if the file's encoding lacks one of its characters. */
export async function bytesToSave(
  file: Encoded & { readonly path: string; readonly text: string },
): Promise<Uint8Array<ArrayBuffer>> {
  try {
    return await encodeText(file.text, formatToSave(file));
  } catch (error) {
    if (!(error instanceof FileError)) throw error;
    const advised = new FileError(
      error.line,
      `${error.message} Take it out, or save the file as UTF-8.`,
    );
    throw errorInFile(file.path, advised, ', line ');
  }
}

/**
 * A file's `saved` text as another encoding reads its bytes, and its edited `text` to match. A line
 * that the user has typed stays as typed. Rejects if the bytes are not text in that encoding.
 */
export async function reread(
  { text, saved, format }: TextFile & { readonly saved: string },
  encoding: string,
): Promise<TextFile & { readonly saved: string }> {
  const file = await decodeText(await encodeText(saved, format), encoding);
  const lines = file.text.split('\n');
  const rereadLines = new Map(saved.split('\n').map((line, at) => [line, lines[at]]));
  return {
    text: text
      .split('\n')
      .map((line) => rereadLines.get(line) ?? line)
      .join('\n'),
    saved: file.text,
    format: file.format,
  };
}
