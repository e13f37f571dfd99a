#!/usr/bin/env node
import { fileURLToPath } from 'node:url';
import { CommanderError } from 'commander';
import { version } from '../../package.json';
import { errorMessage } from '../core/text/format.ts';
import { type CommandModule, createProgram, UsageError } from './command.ts';
import { warn, watchOutput } from './output.ts';
import { expectUtf8Arguments } from './utf8-names.ts';

/** A command's module is loaded only once it is named, so that none pays for the others' start-up. */
const COMMANDS: Readonly<Record<string, [summary: string, () => Promise<CommandModule>]>> = {
  serve: ['serve the app on this computer (the default)', () => import('./serve.ts')],
  mirror: ['write the app and Chum’s catalogue as a static site', () => import('./mirror.ts')],
  catalogue: ['list a repository’s packages', () => import('./catalogue.ts')],
  specify: ['generate a spec from a Spectacle file', () => import('./specify.ts')],
  spec2spectacle: ['convert a spec to a Spectacle file', () => import('./spec2spectacle.ts')],
  ini2spectacle: ['convert a spec-builder file to one', () => import('./ini2spectacle.ts')],
  lint: ['check packaging, gadget and device files', () => import('./lint.ts')],
  gadget: ['print a gadget’s script, or decode USB descriptors', () => import('./gadget.ts')],
};
const APP_FOLDER = fileURLToPath(new URL(/* @vite-ignore */ '../app/', import.meta.url));

/** Where a usage error points the user for help. */
let helpCommand = 'laituri --help';

async function run(words: readonly string[]): Promise<void> {
  expectUtf8Arguments(words);
  const program = createProgram('laituri')
    .version(version, '--version', 'print the version')
    .addHelpText('after', '\n"laituri COMMAND --help" lists a command’s options.')
    .hook('preSubcommand', async (_, command) => {
      helpCommand = `laituri ${command.name()} --help`;
      (await COMMANDS[command.name()]?.[1]())?.define(command, APP_FOLDER);
    });
  for (const [name, [summary]] of Object.entries(COMMANDS)) program.command(name).summary(summary);
  await program.parseAsync(withCommand(words), { from: 'user' });
}

/**
 * Commander's own default command would take a mistyped name for an argument of `serve`, and its
 * `help` would describe a command before that is loaded.
 */
function withCommand(words: readonly string[]): readonly string[] {
  const [first = '', ...rest] = words;
  if (first === 'help') return [...rest, '--help'];
  return /^(?:[^-]|-h$|--help$|--version$)/.test(first) ? words : ['serve', ...words];
}

watchOutput();
// Libraries that tidy up at exit would die of this signal. Heard here, it leaves a plain write error.
process.on('SIGXFSZ', () => undefined);

// A top-level await would never end, since the commands' chunks import from this one.
run(process.argv.slice(2)).catch((error: unknown) => {
  // This is how commander stops once it has printed the help or the version.
  if (error instanceof CommanderError && error.exitCode === 0) return;
  const isUsage = error instanceof UsageError;
  warn(errorMessage(error) + (isUsage ? ` See "${helpCommand}".` : ''));
  process.exitCode = isUsage ? 2 : 1;
});
