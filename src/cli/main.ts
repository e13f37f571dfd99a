#!/usr/bin/env node
import { fileURLToPath } from 'node:url';
import { version } from '../../package.json';
import { errorMessage } from '../core/text/format.ts';
import { type Command, UsageError } from './command.ts';
import { print, warn, watchOutput } from './output.ts';
import { expectUtf8Arguments } from './utf8-names.ts';

/** Each is loaded when it is run, so that none pays for the others' start-up. */
const COMMANDS = new Map<string, () => Promise<Command>>([
  ['serve', async () => (await import('./serve.ts')).serve],
  ['mirror', async () => (await import('./mirror.ts')).mirror],
  ['catalogue', async () => (await import('./catalogue.ts')).printCatalogue],
  ['specify', async () => (await import('./specify.ts')).specify],
  ['spec2spectacle', async () => (await import('./spec2spectacle.ts')).spec2spectacle],
  ['ini2spectacle', async () => (await import('./ini2spectacle.ts')).ini2spectacle],
  ['lint', async () => (await import('./lint.ts')).lint],
  ['gadget', async () => (await import('./gadget.ts')).gadget],
]);
const DEFAULT_COMMAND = 'serve';
const APP_FOLDER = fileURLToPath(new URL(/* @vite-ignore */ '../app/', import.meta.url));

async function run(words: string[]): Promise<void> {
  expectUtf8Arguments(words);
  const [first = ''] = words;
  const isNamed = first !== '' && !first.startsWith('-');
  const load = COMMANDS.get(isNamed ? first : DEFAULT_COMMAND);
  if (first === 'help' || words.includes('--help') || words.includes('-h')) {
    const shown = await Promise.all(
      (isNamed && load ? [load] : [...COMMANDS.values()]).map((each) => each()),
    );
    print(shown.map(({ help }) => help).join('\n\n'));
  } else if (first === '--version') print(version);
  else if (load) await (await load()).run(isNamed ? words.slice(1) : words, APP_FOLDER);
  else throw new UsageError(`There is no command "${first}".`);
}

watchOutput();
// Libraries that tidy up at exit would die of this signal. Heard here, it leaves a plain write error.
process.on('SIGXFSZ', () => undefined);

// A top-level await would never end, since the commands' chunks import from this one.
run(process.argv.slice(2)).catch((error: unknown) => {
  const isUsage = error instanceof UsageError;
  warn(errorMessage(error) + (isUsage ? ' See "laituri --help".' : ''));
  process.exitCode = isUsage ? 2 : 1;
});
