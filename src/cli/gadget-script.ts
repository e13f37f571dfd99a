import { examine, openGadget } from '../core/configfs/examine.ts';
import { hasError } from '../core/diagnostics/diagnostic.ts';
import { errorInFile } from '../core/text/file-error.ts';
import { OUTPUTS } from '../core/configfs/outputs.ts';
import { type Command, readArguments, UsageError } from './command.ts';
import { printable, warn, write } from './output.ts';
import { ENCODING_HELP, ENCODING_OPTION, TextFiles } from './text-files.ts';

const FORMS = OUTPUTS.map(({ id }) => id);

export const gadgetScript: Command = {
  help: `laituri gadget script FILE [--as ${FORMS.join('|')}]
  Checks a gadget file or a libusbgx scheme, and prints the script that sets the gadget up.
  --as FORM              print a systemd unit, a usb-moded mode, a scheme or a gadget file instead
  ${ENCODING_HELP}`,

  async run(words) {
    const { values, operand: path } = readArguments(
      words,
      { as: { type: 'string', default: 'script' }, ...ENCODING_OPTION },
      'a gadget file',
    );
    const output = OUTPUTS.find(({ id }) => id === values.as);
    if (!output) throw new UsageError(`--as must be one of ${FORMS.join(', ')}.`);
    const {
      text,
      wasScheme,
      leftOut: unread,
    } = await new TextFiles(values.encoding)
      .open(path)
      .then((file) => openGadget(file.text))
      .catch((error: unknown) => {
        throw errorInFile(path, error, ':');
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
    obstacles.forEach(warn);
    if (obstacles.length > 0)
      throw new Error('Nothing was printed. Change the gadget, or use its script.');
    [...unread, ...leftOut].forEach(warn);
    write(
      files
        .map((file) => (files.length > 1 ? `# ${file.path}\n${file.text}` : file.text))
        .join('\n'),
    );
  },
};
