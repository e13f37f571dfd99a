#!/usr/bin/env node
import { fileURLToPath } from 'node:url';
import { version } from '../../package.json';
import { errorMessage } from '../text/format.ts';
import { printCatalogue } from './catalogue.ts';
import { type Command, UsageError } from './command.ts';
import { gadget } from './gadget.ts';
import { lint } from './lint.ts';
import { mirror } from './mirror.ts';
import { print, warn } from './output.ts';
import { serve } from './serve.ts';

const COMMANDS = new Map<string, Command>([
  ['serve', serve],
  ['mirror', mirror],
  ['catalogue', printCatalogue],
  ['lint', lint],
  ['gadget', gadget],
]);
const DEFAULT_COMMAND = 'serve';
const APP_FOLDER = fileURLToPath(new URL(/* @vite-ignore */ '../app/', import.meta.url));

async function run(words: string[]): Promise<void> {
  const [first = ''] = words;
  const isNamed = first !== '' && !first.startsWith('-');
  const command = COMMANDS.get(isNamed ? first : DEFAULT_COMMAND);
  if (first === 'help' || words.includes('--help') || words.includes('-h')) {
    const shown = isNamed && command ? [command] : [...COMMANDS.values()];
    print(shown.map(({ help }) => help).join('\n\n'));
  } else if (first === '--version') print(version);
  else if (command) await command.run(isNamed ? words.slice(1) : words, APP_FOLDER);
  else throw new UsageError(`There is no command "${first}".`);
}

// A reader such as `head` closing the pipe is not a failure.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') warn(`The output could not be written: ${error.message}.`);
  process.exit(error.code === 'EPIPE' ? 0 : 1);
});

try {
  await run(process.argv.slice(2));
} catch (error) {
  const isUsage = error instanceof UsageError;
  warn(errorMessage(error) + (isUsage ? ' See "laituri --help".' : ''));
  process.exitCode = isUsage ? 2 : 1;
}
