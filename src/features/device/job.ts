// A job is anything that changes a device or moves a file: a plan of steps, shown before it is run.
import { msg, str } from '@lit/localize';
import type { DeviceFacts } from '../../core/sailfish/device-facts.ts';
import type { Commands } from '../../io/remote-shell/commands.ts';
import type { Script } from '../../core/text/shell-quote.ts';
import type { Device } from './device.ts';
import type { Question } from './questions.ts';

export interface Job {
  /** Such as "Install Tide". */
  readonly title: string;
  /** It may read the device, and must change nothing. After `NeedsRoot` it is called again as root. */
  plan(commands: Commands, facts: DeviceFacts, device: Device): Promise<Plan> | Plan;
}

export interface Plan {
  readonly steps: readonly Step[];
  /** The packages or files that it changes. */
  readonly items?: readonly { readonly name: string; readonly detail: string }[];
  /** What the user should know before they accept. */
  readonly warnings?: readonly string[];
  /** Why it cannot be done. */
  readonly obstacles?: readonly string[];
  readonly acceptLabel: string;
  /** The message that is shown when it is done. */
  readonly outcome: string;
  /** Another way, offered beside the plan and after a failure. */
  readonly alternative?: Offer | undefined;
  /** It changes nothing, so it starts without a confirmation. */
  readonly isHarmless?: boolean;
  /** Its output is worth reading, so its page stays open. */
  readonly staysOpen?: boolean;
  readonly next?: Offer | undefined;
  /** After a failure it cannot resume, and is planned again from the start. */
  readonly startsOver?: boolean;
  /** Called if it fails or is stopped after it began. Resolves with what became of its files, in words. */
  readonly cleanUp?: (() => Promise<string>) | undefined;
}

export interface Offer {
  readonly label: string;
  readonly job: Job;
}

export interface Step {
  readonly title: string;
  /** Each command that changes something, exactly as it is run. */
  readonly scripts: readonly Script[];
  /** The text of a script that those commands store on the device and run. */
  readonly input?: string;
  readonly asRoot?: boolean | undefined;
  /** It is called again after a lost connection, and must then carry on without harm. */
  run(tools: StepTools): Promise<void>;
}

/** `resumed` follows a lost connection, and `retried` a failure. */
export type Attempt = 'first' | 'resumed' | 'retried';

export interface StepTools {
  readonly attempt: Attempt;
  readonly signal: AbortSignal;
  /** Takes the shell, as root if the step says so. */
  readonly use: <T>(job: (commands: Commands) => Promise<T>) => Promise<T>;
  /** Takes the shell as the user. */
  readonly look: <T>(job: (commands: Commands) => Promise<T>) => Promise<T>;
  readonly progress: (done: number, total: number, unit?: 'bytes') => void;
  readonly print: (line: string) => void;
  /** Declining cancels the job. */
  readonly ask: (question: Question) => Promise<string>;
}

export function impossible(...obstacles: readonly string[]): Plan {
  return { steps: [], obstacles, acceptLabel: '', outcome: '' };
}

export interface Change extends Omit<Step, 'run'> {
  /** Reads back whether the change is in place, since these tools report success when they fail. */
  readonly isInPlace: (commands: Commands) => Promise<boolean>;
  /** What went wrong, by a command's status and output. Without it, any status but 0 is a failure. */
  readonly failure?: (answer: { status: number; text: string }) => string | undefined;
  /**
   * Marks a change that ends the connection, and so is not repeated after a reconnection. It is the
   * error's message if the change turns out not to be in place.
   */
  readonly onceOnly?: string | undefined;
  readonly quietMs?: number;
  /** It runs to its end through an unplug. */
  readonly mustFinish?: boolean;
  /** The share done, from 0 to 1, if this line of output reports progress. */
  readonly shareIn?: (line: string) => number | undefined;
}

/** A step that runs its commands in order, and reads the result back. */
export function change(what: Change): Step {
  const { scripts, isInPlace, failure, onceOnly, quietMs, mustFinish, shareIn } = what;
  return {
    ...what,
    async run({ attempt, use, look, progress, print }) {
      if (attempt !== 'first' && (await look(isInPlace))) return;
      if (attempt === 'resumed' && onceOnly) throw new Error(onceOnly);
      const onLine = (line: string): void => {
        const share = shareIn?.(line);
        if (share === undefined) print(line);
        else progress(share, 1);
      };
      await use(async (commands) => {
        for (const script of scripts) {
          const answer = await commands.run(script, { onLine, quietMs, mustFinish });
          const reason = failure ? failure(answer) : plainFailure(answer);
          if (reason !== undefined) throw new Error(reason);
        }
        if (!(await isInPlace(commands)))
          throw new Error(
            onceOnly ?? msg('The device reported no error, but the change is not there.'),
          );
      });
    },
  };
}

/** The last lines of a failed command's output, without rpm's progress lines. */
export function plainFailure({
  status,
  text,
}: {
  status: number;
  text: string;
}): string | undefined {
  if (status === 0) return undefined;
  const words = text.split('\n').filter((line) => !line.startsWith('%%'));
  return words.slice(-6).join('\n') || msg(str`The command failed with status ${status}.`);
}

/** Makes an `isInPlace` of a shell test, which holds if its status is 0. */
export function holds(test: Script): (commands: Commands) => Promise<boolean> {
  return async (commands) => (await commands.run(test)).status === 0;
}
