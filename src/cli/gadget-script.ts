import type { Command } from 'commander';
import { examine, openGadget } from '../core/configfs/examine.ts';
import { hasError } from '../core/diagnostics/diagnostic.ts';
import { errorInFile } from '../core/text/file-error.ts';
import { OUTPUTS } from '../core/configfs/outputs.ts';
import { UsageError } from './command.ts';
import { formatDiagnostic, tell, warn, write } from './output.ts';
import { encodingOption, TextFiles } from './text-files.ts';

const FORMS = OUTPUTS.map(({ id }) => id);

interface Options {
  readonly as: string;
  readonly encoding?: string;
}

export function defineScript(command: Command): void {
  command
    .description(
      'Checks a gadget file or a libusbgx scheme, and prints the script that sets the gadget up.',
    )
    .argument('<FILE>', 'a gadget file')
    .option(
      '--as <FORM>',
      `one of ${FORMS.join(', ')}: a shell script, a systemd unit, a usb-moded mode, a libusbgx scheme or a gadget file`,
      'script',
    )
    .addOption(encodingOption())
    .action(printScript);
}

async function printScript(path: string, options: Options): Promise<void> {
  const output = OUTPUTS.find(({ id }) => id === options.as);
  if (!output) throw new UsageError(`--as must be one of ${FORMS.join(', ')}.`);
  const {
    text,
    wasScheme,
    leftOut: unread,
  } = await new TextFiles(options.encoding)
    .open(path)
    .then((file) => openGadget(file.text))
    .catch((error: unknown) => {
      throw errorInFile(path, error, ':');
    });
  const { gadget, diagnostics } = examine(text);
  // A scheme is checked as the gadget file that it becomes, whose lines are not its own.
  for (const diagnostic of diagnostics)
    tell(formatDiagnostic(wasScheme ? path : `${path}:${diagnostic.line}`, diagnostic));
  if (!gadget || hasError(diagnostics))
    throw new Error(`${path} has errors, so nothing was printed.`);

  const { files, leftOut = [], obstacles = [] } = output.write(gadget);
  obstacles.forEach(warn);
  if (obstacles.length > 0)
    throw new Error('Nothing was printed. Change the gadget, or use its script.');
  [...unread, ...leftOut].forEach(warn);
  write(
    files.map((file) => (files.length > 1 ? `# ${file.path}\n${file.text}` : file.text)).join('\n'),
  );
}
