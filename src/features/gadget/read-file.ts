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

/** One byte more than any reader accepts, so that each can report its own limit. */
export const MAX_READ_BYTES = Math.max(MAX_FILE_SIZE, MAX_TEXT_BYTES) + 1;

const GADGET_ENDING = /\.(?:ya?ml|scheme)$/i;
const DESCRIPTORS_ENDING = /\.(?:bin|hex|[ch])$/i;

/**
 * Tells the kind by the name's ending, or else by what the bytes can be read as. Rejects with a
 * sentence that names the file; for a file of neither kind, it says why it is not the `expected` one.
 */
export async function readFile(
  name: string,
  bytes: Uint8Array,
  expected: FileKind,
  legacy?: string,
): Promise<FileContent> {
  if (bytes.length === 0) throw new Error(`${name} is empty.`);
  const problems = new Map<FileKind, string>();
  let source: TextFile | undefined;
  for (const kind of kindsOf(name)) {
    try {
      if (kind === 'descriptors') return { kind, input: await readInputFile(bytes, source) };
      source = await decodeSource(bytes, legacy);
      return readGadget(source);
    } catch (error) {
      problems.set(kind, errorInFile(name, error, ', line ').message);
    }
  }
  // A scheme is known by its settings on any page. A leading comment is no sign, as C has those too.
  const likely =
    source && !/^\s*\//.test(source.text) && isScheme(source.text) ? 'gadget' : expected;
  throw new Error(problems.get(likely) ?? [...problems.values()].join(''));
}

/** A gadget comes first, as a list of numbers in one would pass for descriptors. */
function kindsOf(name: string): FileKind[] {
  if (GADGET_ENDING.test(name.trim())) return ['gadget'];
  return DESCRIPTORS_ENDING.test(name.trim()) ? ['descriptors'] : ['gadget', 'descriptors'];
}

function readGadget(source: TextFile): FileContent {
  const { text, leftOut } = openGadget(source.text);
  // This throws if the text is not a gadget file. One with wrong values opens, to be fixed in the form.
  readGadgetFile(text);
  return { kind: 'gadget', text, leftOut, format: source.format };
}
