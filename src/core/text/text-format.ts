// How a text file is saved, so that it can be written back the same way.
import * as v from 'valibot';
import { LINE_ENDS, type LineEnds } from './line-ends.ts';

/** Drafts store this, so add only optional fields. */
export interface TextFormat extends LineEnds {
  /** As the Encoding Standard names it, such as `windows-1251`. */
  readonly encoding: string;
  readonly hasBom: boolean;
}

export const TextFormatSchema: v.GenericSchema<unknown, TextFormat> = v.object({
  encoding: v.pipe(
    v.string(),
    v.check((name) => encodingNamed(name) === name),
  ),
  hasBom: v.boolean(),
  lineEnd: v.picklist(LINE_ENDS),
  mixed: v.optional(v.string()),
});

export interface TextFile {
  /** With no byte-order mark, and with line feeds only. */
  readonly text: string;
  readonly format: TextFormat;
}

export const UTF_8 = 'utf-8';
/** Any bytes are text in it, so it also serves where only a file's ASCII matters. */
export const WESTERN = 'windows-1252';
/** What a new file gets. */
export const PLAIN_UTF_8: TextFormat = { encoding: UTF_8, hasBom: false, lineEnd: '\n' };

/** The standard name for one such as `cp1251` or `Latin1`, if it is an encoding. */
export function encodingNamed(name: string): string | undefined {
  try {
    return new TextDecoder(name).encoding;
  } catch {
    return undefined;
  }
}

export function encodingLabel(encoding: string): string {
  return encoding.toUpperCase().replace('WINDOWS', 'Windows');
}

/**
 * A file's encoding, unless that is Unicode. Such an encoding is only a guess, which the user may
 * correct.
 */
export function legacyOf(format: TextFormat | undefined): string | undefined {
  return format?.encoding.startsWith('utf-') ? undefined : format?.encoding;
}

/** What sets it apart from a new file, such as "Windows-1251 with CRLF". Empty if nothing does. */
export function describeFormat({ encoding, hasBom, lineEnd, mixed }: TextFormat): string {
  const ends = mixed ? 'mixed line ends' : { '\n': '', '\r\n': 'CRLF', '\r': 'CR' }[lineEnd];
  const extras = [hasBom ? 'a byte-order mark' : '', ends].filter(Boolean).join(' and ');
  if (extras) return `${encodingLabel(encoding)} with ${extras}`;
  return encoding === UTF_8 ? '' : encodingLabel(encoding);
}

/** For a converted file, whose results are all plain UTF-8. Nothing if the file was so too. */
export function conversionNotice(path: string, format: TextFormat): string | undefined {
  const was = describeFormat(format);
  return was ? `${path} was ${was}. The new files are UTF-8 with LF, as rpm needs.` : undefined;
}

/** A few words around the first character beyond ASCII, by which a person can judge an encoding. */
export function excerptOf(text: string): string {
  const at = text.search(/[^\0-\x7f]/);
  if (at < 0) return '';
  const start = Math.max(text.lastIndexOf('\n', at) + 1, at - 30);
  return (text.slice(start, at + 40).split('\n', 1)[0] ?? '').trim();
}
