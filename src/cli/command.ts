// Commander, set up so that a wrong command line is one sentence and no code path exits by itself.
import { Command, type ErrorOptions } from 'commander';
import { write } from './output.ts';

export interface CommandModule {
  /**
   * Gives `command` its description, arguments, options and action. An action rejects with a
   * sentence for the user. A required argument's description completes "Name …".
   */
  define(command: Command, appFolder: string): void;
}

/** The command line itself is wrong. */
export class UsageError extends Error {}

class LaituriCommand extends Command {
  override createCommand(name?: string): Command {
    return new LaituriCommand(name);
  }

  override error(message: string, { code }: ErrorOptions = {}): never {
    const [problem = '', ...suggestion] = message.replace(/^error: /, '').split('\n');
    const advice = suggestion.map((line) => line.slice(1, -1));
    throw new UsageError([sentenceFor(this, code, problem), ...advice].join(' '));
  }
}

export function createProgram(name: string): Command {
  return new LaituriCommand(name)
    .exitOverride()
    .configureOutput({ writeOut: write })
    .enablePositionalOptions()
    .helpOption('-h, --help', 'print this help')
    .helpCommand(false)
    .hook('preAction', (_, command) => expectValues(command));
}

function sentenceFor(command: Command, code: string | undefined, problem: string): string {
  const { args, registeredArguments: expected } = command;
  switch (code) {
    case 'commander.unknownCommand':
      return `There is no command "${args[0] ?? ''}".`;
    case 'commander.missingArgument':
      return `Name ${expected[0]?.description ?? ''}.`;
    case 'commander.excessArguments':
      return `"${args[expected.length] ?? ''}" was not expected.`;
    default:
      return `${problem.charAt(0).toUpperCase()}${problem.slice(1).replace(/\.$/, '')}.`;
  }
}

/** An unset shell variable leaves an empty argument, or makes the next flag an option's value. */
function expectValues(command: Command): void {
  if (command.registeredArguments[0]?.required && command.args[0] === '')
    command.error('', { code: 'commander.missingArgument' });
  for (const option of command.options) {
    const value: unknown = command.getOptionValue(option.attributeName());
    // `--output=-name` is one word, and leaves no doubt.
    if (typeof value === 'string' && /^-./.test(value) && command.parent?.args.includes(value))
      throw new UsageError(`${option.long ?? ''} needs a value, and "${value}" is an option.`);
  }
}
