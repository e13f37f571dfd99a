import type { Command } from 'commander';
import { hasError } from '../core/diagnostics/diagnostic.ts';
import { errorInFile } from '../core/text/file-error.ts';
import { decode } from '../core/usb/decode/index.ts';
import { readInputFile } from '../core/usb/decode/input/index.ts';
import { MAX_TEXT_BYTES } from '../core/usb/decode/input/limits.ts';
import { type Kind, kindNamed, KINDS } from '../core/usb/decode/kinds.ts';
import { decodedJson } from '../core/usb/decode/output/json.ts';
import { decodedText } from '../core/usb/decode/output/text.ts';
import { UsageError } from './command.ts';
import { readStart } from './local-files.ts';
import { print, write } from './output.ts';

const STANDARD_INPUT = '-';

interface Options {
  readonly json?: boolean;
  readonly explain?: boolean;
  readonly kind?: Kind;
}

export function defineDecode(command: Command): void {
  command
    .description(
      'Decodes USB descriptors from hex or binary; "-" is standard input. Exits with 1 if they have an error.',
    )
    .argument('<FILE>', 'a file of descriptors')
    .option('--json', 'print {kind, length, descriptors, functions, reports, faults}')
    .option('--explain', 'say what each field is for')
    .option(
      '--kind <KIND>',
      `read the bytes as one of these, whatever they look like: ${KINDS.join(', ')}`,
      readKind,
    )
    .action(printDecoded);
}

async function printDecoded(path: string, { json, explain = false, kind }: Options): Promise<void> {
  const isPiped = path === STANDARD_INPUT;
  const { bytes } = await (isPiped ? readPiped() : readStart(path, MAX_TEXT_BYTES + 1))
    .then(readInputFile)
    .catch((error: unknown) => {
      throw errorInFile(isPiped ? 'Standard input' : path, error, ':');
    });

  const decoded = decode(bytes, { kind });
  if (json) print(JSON.stringify(decodedJson(decoded), null, 2));
  else write(decodedText(decoded, { explains: explain }));
  if (hasError(decoded.diagnostics)) process.exitCode = 1;
}

function readKind(name: string): Kind {
  const kind = kindNamed(name);
  if (!kind) throw new UsageError(`--kind must be one of ${KINDS.join(', ')}.`);
  return kind;
}

/** Stops once it is past the limit, since a pipe need never end. */
async function readPiped(): Promise<Uint8Array> {
  const chunks: Buffer[] = [];
  let length = 0;
  for await (const chunk of process.stdin as AsyncIterable<Buffer>) {
    chunks.push(chunk);
    if ((length += chunk.length) > MAX_TEXT_BYTES) break;
  }
  return Buffer.concat(chunks);
}
