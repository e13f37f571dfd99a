import { existsSync } from 'node:fs';
import { Option } from 'commander';
import { encodeText } from '../core/text/encoding.ts';
import { errorInFile } from '../core/text/file-error.ts';
import { MAX_FILE_SIZE } from '../core/text/limits.ts';
import { decodeSource } from '../core/text/source-file.ts';
import {
  conversionNotice,
  encodingLabel,
  encodingNamed,
  excerptOf,
  legacyOf,
  type TextFile,
  type TextFormat,
} from '../core/text/text-format.ts';
import { UsageError } from './command.ts';
import { readStart } from './local-files.ts';
import { warn } from './output.ts';

export function encodingOption(): Option {
  return new Option(
    '--encoding <NAME>',
    'read files that are not UTF-8 or UTF-16 as this, such as windows-1251',
  );
}

/** The text files of one run of a command. One that is written back is saved the way it was. */
export class TextFiles {
  private readonly legacy: string | undefined;
  private readonly formats = new Map<string, TextFormat>();

  /** `encoding` is the value of --encoding. */
  constructor(encoding: string | undefined) {
    this.legacy = encoding && encodingNamed(encoding);
    if (encoding !== undefined && !this.legacy)
      throw new UsageError(`"${encoding}" is not an encoding. Name one such as windows-1251.`);
  }

  /** Rejects with a sentence that does not name the file. */
  async open(path: string): Promise<TextFile> {
    // One byte past the limit is enough to tell that it is over.
    const file = await decodeSource(await readStart(path, MAX_FILE_SIZE + 1), this.legacy);
    if (legacyOf(file.format) && !this.legacy && !this.formats.has(path))
      warn(
        `${path} is not UTF-8. It is read as ${encodingLabel(file.format.encoding)}: “${excerptOf(file.text)}”. If that is wrong, name its encoding with --encoding.`,
      );
    this.formats.set(path, file.format);
    return file;
  }

  /** With `\n` line ends. Rejects with a sentence that names the file. */
  async read(path: string): Promise<string> {
    try {
      return (await this.open(path)).text;
    } catch (error) {
      throw errorInFile(path, error, ':');
    }
  }

  async readIfThere(path: string): Promise<string | undefined> {
    return existsSync(path) ? this.read(path) : undefined;
  }

  /** Reads another version of a file, such as the committed one, the way the file was read, if it can. */
  async decodeLike(path: string, bytes: Uint8Array): Promise<string | undefined> {
    const legacy = legacyOf(this.formats.get(path)) ?? this.legacy;
    return (await decodeSource(bytes, legacy).catch(() => undefined))?.text;
  }

  /** The bytes to write: UTF-8 with LF, unless the file was read and was otherwise. */
  async encode(path: string, text: string): Promise<Uint8Array> {
    try {
      return await encodeText(text, this.formats.get(path));
    } catch (error) {
      const { message } = errorInFile(path, error, ':');
      throw new Error(`${message} Convert the file to UTF-8. Nothing was written.`, {
        cause: error,
      });
    }
  }

  /** For a conversion, whose files are all new: says which of those that were read were otherwise. */
  tellOfNewFormat(): void {
    for (const [path, format] of this.formats) {
      const notice = conversionNotice(path, format);
      if (notice) warn(notice);
    }
  }
}
