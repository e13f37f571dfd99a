import { parseArgs, type ParseArgsConfig } from 'node:util';
import { errorMessage } from '../core/text/format.ts';

export interface Command {
  readonly help: string;
  /** Rejects with a sentence for the user. `appFolder` holds the built app. */
  run(words: string[], appFolder: string): Promise<void>;
}

/** The command line itself is wrong. */
export class UsageError extends Error {}

type Options = NonNullable<ParseArgsConfig['options']>;
type Values<T extends Options> = ReturnType<typeof parseArgs<{ options: T }>>['values'];

/** `operand` says what the command's one operand is, if it takes one. */
export function readArguments<T extends Options>(
  args: string[],
  options: T,
  operand?: string,
): { values: Values<T>; operand: string } {
  const { values, operands } = readOperands(args, options, operand);
  const surplus = operands[operand ? 1 : 0];
  if (surplus !== undefined) throw new UsageError(`"${surplus}" was not expected.`);
  return { values, operand: operands[0] ?? '' };
}

/** For any number of operands. With `first`, which says what that is, there must be one. */
export function readOperands<T extends Options>(
  args: string[],
  options: T,
  first?: string,
): { values: Values<T>; operands: string[] } {
  const { values, positionals } = parsed(() =>
    parseArgs({ args, options, allowPositionals: true }),
  );
  if (first && !positionals[0]) throw new UsageError(`Name ${first}.`);
  return { values, operands: positionals };
}

function parsed<T>(parse: () => T): T {
  try {
    return parse();
  } catch (error) {
    // After its first sentence, Node's message is advice for programmers.
    throw new UsageError(`${errorMessage(error).split(/\.\s/, 1)[0] ?? ''}.`);
  }
}
