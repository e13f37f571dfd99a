// Tells the files that the workbench opens apart.
import { openGadget } from '../../core/configfs/examine.ts';
import { readGadgetFile } from '../../core/configfs/file/read.ts';
import { isScheme } from '../../core/configfs/scheme/is-scheme.ts';
import { errorInFile } from '../../core/text/file-error.ts';
import { MAX_FILE_SIZE } from '../../core/text/limits.ts';
import { decodeSource } from '../../core/text/source-file.ts';
import type { TextFile } from '../../core/text/text-format.ts';
import { type Input, readInputFile } from '../../core/usb/decode/input/index.ts';
import { MAX_TEXT_BYTES } from '../../core/usb/decode/input/limits.ts';

/** A gadget file or a scheme, or else bytes to decode. */
export type FileKind = 'gadget' | 'descriptors';

export type FileContent =
  | (TextFile & { readonly kind: 'gadget'; readonly leftOut: readonly string[] })
  | { readonly kind: 'descriptors'; readonly input: Input };

/** One more than any reader takes, so that each can name its own limit. */
export const MAX_READ_BYTES = Math.max(MAX_FILE_SIZE, MAX_TEXT_BYTES) + 1;

const GADGET_ENDING = /\.(?:ya?ml|scheme)$/i;
const DESCRIPTORS_ENDING = /\.(?:bin|hex|[ch])$/i;

/**
 * Goes by the name's ending, and else by what the bytes can be read as. Rejects with a sentence that names
 * the file and the cause: for one that is of neither kind, why it is not of the `expected` one.
 */
export async function readFile(
  name: string,
  bytes: Uint8Array,
  expected: FileKind,
  legacy?: string,
): Promise<FileContent> {
  if (bytes.length === 0) throw new Error(`${name} is empty.`);
  const problems = new Map<FileKind, string>();
  for (const kind of kindsOf(name)) {
    try {
      return kind === 'gadget'
        ? await readGadget(bytes, legacy)
        : { kind, input: await readInputFile(bytes) };
    } catch (error) {
      problems.set(kind, errorInFile(name, error, ', line ').message);
    }
  }
  // Its settings give a scheme away on any page. A comment does not, as C source may start with one too.
  const text = new TextDecoder().decode(bytes);
  const likely = !/^\s*\//.test(text) && isScheme(text) ? 'gadget' : expected;
  throw new Error(problems.get(likely) ?? [...problems.values()].join(''));
}

/** A gadget comes first, as a list of numbers in one would pass for descriptors. */
function kindsOf(name: string): FileKind[] {
  if (GADGET_ENDING.test(name.trim())) return ['gadget'];
  return DESCRIPTORS_ENDING.test(name.trim()) ? ['descriptors'] : ['gadget', 'descriptors'];
}

async function readGadget(bytes: Uint8Array, legacy: string | undefined): Promise<FileContent> {
  const source = await decodeSource(bytes, legacy);
  const { text, leftOut } = openGadget(source.text);
  // It throws for what is no gadget file. One with wrong values opens, to be fixed in the form.
  readGadgetFile(text);
  return { kind: 'gadget', text, leftOut, format: source.format };
}
