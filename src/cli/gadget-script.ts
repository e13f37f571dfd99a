import { examine, openGadget } from '../configfs/examine.ts';
import { hasError } from '../text/diagnostic.ts';
import { FileError } from '../text/file-error.ts';
import { OUTPUTS } from '../configfs/outputs.ts';
import { errorMessage } from '../text/format.ts';
import { MAX_FILE_SIZE } from '../text/limits.ts';
import { type Command, readArguments, UsageError } from './command.ts';
import { readStart } from './local-files.ts';
import { printable, warn, write } from './output.ts';

const FORMS = OUTPUTS.map(({ id }) => id);

export const gadgetScript: Command = {
  help: `laituri gadget script FILE [--as ${FORMS.join('|')}]
  Checks a gadget file or a libusbgx scheme, and prints the script that sets the gadget up.
  --as FORM              print a systemd unit, a usb-moded mode, a scheme or a gadget file instead`,

  async run(words) {
    const { values, operand: path } = readArguments(
      words,
      { as: { type: 'string', default: 'script' } },
      'a gadget file',
    );
    const output = OUTPUTS.find(({ id }) => id === values.as);
    if (!output) throw new UsageError(`--as must be one of ${FORMS.join(', ')}.`);
    const {
      text,
      wasScheme,
      leftOut: unread,
    } = await readStart(path, MAX_FILE_SIZE + 1)
      .then(openGadget)
      .catch((error: unknown) => {
        throw new Error(
          `${path}${error instanceof FileError ? `:${error.line}` : ''}: ${errorMessage(error)}`,
        );
      });
    const { gadget, diagnostics } = examine(text);
    // A scheme is checked as the gadget file that it becomes, whose lines are not its own.
    for (const { line, severity, code, message } of diagnostics)
      process.stderr.write(
        `${printable(`${path}${wasScheme ? '' : `:${line}`}: ${severity}: ${message} [${code}]`)}\n`,
      );
    if (!gadget || hasError(diagnostics))
      throw new Error(`${path} has errors, so nothing was printed.`);

    const { files, leftOut = [], obstacles = [] } = output.write(gadget);
    if (obstacles.length > 0) throw new Error(obstacles.join(' '));
    [...unread, ...leftOut].forEach(warn);
    write(
      files
        .map((file) => (files.length > 1 ? `# ${file.path}\n${file.text}` : file.text))
        .join('\n'),
    );
  },
};
