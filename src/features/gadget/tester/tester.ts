import type { DeviceContext } from '../../device/index.ts';
import type { Preferences } from '../../../platform/preferences.ts';
import type { Collection } from '../../../platform/user-data/collection.ts';
import type { UserData } from '../../../platform/user-data/user-data.ts';
import { Watched } from '../../../platform/watched.ts';
import { errorMessage } from '../../../core/text/format.ts';
import { textIn } from '../../../core/text/json.ts';
import { joinScripts } from '../../../core/text/shell-quote.ts';
import { shownPassage } from '../shown-text.ts';
import { addressOf } from '../usb-devices.ts';
import { Bench } from './bench.ts';
import { DeviceShell } from './device-shell.ts';
import type { Step } from './guides/guide.ts';
import { type Options, reviveOptions } from './options.ts';
import { ResultStore } from './result-store.ts';
import type { Result } from './result.ts';
import type { Rig } from './rig.ts';
import { checksOf, markOf, runTest } from './runner.ts';
import { TESTS } from './table.ts';
import { isAlone, type Subject } from './target.ts';
import { Trial } from './trial.ts';

/** A function's place on the page, which stays while the gadget is read again. */
export type SubjectKey = Pick<Subject, 'type' | 'ordinal'>;

export interface Activity extends SubjectKey {
  /** Absent while the gadget is being read, and for a guide's step. */
  readonly trial?: Trial;
}

export interface StepRun extends SubjectKey {
  readonly index: number;
  readonly lines: readonly string[];
  /** Absent while it runs. */
  readonly ending?: string;
}

export interface TesterHost {
  readonly window: Window & typeof globalThis;
  readonly userData: UserData;
  readonly tabPreferences: Preferences;
}

const KEPT_LINES = 200;

export function isSameSubject(a: SubjectKey | undefined, b: SubjectKey): boolean {
  return a?.type === b.type && a.ordinal === b.ordinal;
}

export function keyText({ type, ordinal }: SubjectKey): string {
  return `${type} ${ordinal}`;
}

/** Runs one thing at a time on the bench, and keeps the results. */
export class Tester {
  readonly bench: Bench;
  readonly store: ResultStore;
  readonly options: Watched<Options>;
  readonly notes: Collection<string>;
  readonly activity = new Watched<Activity | undefined>(undefined);
  readonly stepRun = new Watched<StepRun | undefined>(undefined);
  private cancelling: AbortController | undefined;

  constructor(
    private readonly context: DeviceContext,
    private readonly host: TesterHost,
  ) {
    this.bench = new Bench(context, host.tabPreferences);
    this.store = new ResultStore(host.userData);
    this.options = host.userData.setting('gadget.test-options', reviveOptions);
    this.notes = host.userData.collection('gadget.test-notes', textIn);
    host.window.addEventListener('pagehide', () => this.cancel());
  }

  resultsOf(subject: Subject): Result[] {
    const target = this.bench.target.value;
    return this.store.find(target.identity, subject, isAlone(target, subject));
  }

  /** The page's tests of these, one after another. */
  run(keys: readonly SubjectKey[]): Promise<void> {
    return this.alone(keys[0], async (signal) => {
      const runAll = async (): Promise<void> => {
        await this.bench.refresh(signal);
        const { device } = this.bench;
        const shell = device && new DeviceShell(device);
        const { identity } = this.bench.target.value;
        try {
          for (const key of keys) {
            // The user may choose another gadget meanwhile.
            if (signal.aborted || this.bench.target.value.identity !== identity) break;
            await this.runOne(key, shell, signal);
          }
        } finally {
          await shell?.close();
        }
      };
      // It stays open, as each attaching resets a USB/IP gadget. If it cannot be, its tests say why.
      const state = { hasStarted: false };
      const held = (): Promise<void> => {
        state.hasStarted = true;
        return runAll();
      };
      await this.bench.chosen.value?.usb.use(held).catch((error: unknown) => {
        if (state.hasStarted) throw error;
      });
      if (!state.hasStarted) await runAll();
    });
  }

  /** Runs one of a guide's steps in the device's shell. What it shows is for the user to judge. */
  runStep(key: SubjectKey, index: number, { commands }: Step): Promise<void> {
    return this.alone(key, async (signal) => {
      const { device } = this.bench;
      if (!device) return;
      const shell = new DeviceShell(device);
      let run: StepRun = { type: key.type, ordinal: key.ordinal, index, lines: [] };
      const change = (changes: Partial<StepRun>): void =>
        this.stepRun.set((run = { ...run, ...changes }));
      change({});
      const ending = await shell
        .run(joinScripts(commands, ' && '), signal, (line) =>
          change({ lines: [...run.lines, shownPassage(line)].slice(-KEPT_LINES) }),
        )
        .then(
          ({ status }) => (status === 0 ? 'Done.' : `It ended with status ${status}.`),
          (error: unknown) => shownPassage(errorMessage(error)),
        );
      await shell.close();
      change({ ending });
    });
  }

  cancel(): void {
    this.cancelling?.abort();
  }

  /** What the user has typed for the report, and not yet given their word with. */
  noteOf(key: SubjectKey): string {
    return this.notes.get(keyText(key)) ?? '';
  }

  setNote(key: SubjectKey, note: string): void {
    this.notes.change([[keyText(key), note || undefined]]);
  }

  /** `expected` is what the guide told the user to look for. */
  recordWord(subject: Subject, outcome: 'passed' | 'failed', expected: string): void {
    const [target, note] = [this.bench.target.value, this.noteOf(subject)];
    const checks = [
      { name: expected, outcome, detail: shownPassage(note.trim()), milliseconds: 0 },
    ];
    const result = { ...markOf(subject), by: 'user', time: Date.now(), checks } as const;
    this.store.add(target.identity, result, isAlone(target, subject));
    this.setNote(subject, '');
  }

  /** Its note can then be changed, and given again. */
  withdrawWord(key: SubjectKey, word: Result): void {
    this.store.remove(
      this.bench.target.value.identity,
      ({ by, time }) => by === word.by && time === word.time,
    );
    this.setNote(key, word.checks[0]?.detail ?? '');
  }

  private async alone(
    key: SubjectKey | undefined,
    job: (signal: AbortSignal) => Promise<void>,
  ): Promise<void> {
    if (!key || this.activity.value) return;
    const { signal } = (this.cancelling = new AbortController());
    this.activity.set({ type: key.type, ordinal: key.ordinal });
    try {
      await job(signal);
    } finally {
      this.activity.set(undefined);
    }
  }

  private async runOne(
    key: SubjectKey,
    shell: DeviceShell | undefined,
    signal: AbortSignal,
  ): Promise<void> {
    const target = this.bench.target.value;
    const subject = target.subjects.find((each) => isSameSubject(key, each));
    const test = TESTS[key.type].automatic;
    if (!subject || !test) return;
    const { usb, problem } = this.bench.chosen.value ?? {};
    const trial = new Trial(checksOf(test, subject), signal);
    this.activity.set({ type: key.type, ordinal: key.ordinal, trial });
    const rig: Rig = {
      trial,
      target,
      subject,
      shell,
      usb,
      usbProblem: problem,
      options: this.options.value,
      window: this.host.window,
      serialPorts: this.serialPorts(),
    };
    const result = await runTest(test, rig, (error) =>
      this.context.console.explain(
        error,
        usb && error.code !== 'serial-refused'
          ? addressOf(usb)
          : { route: 'serial', ...target.ids },
      ),
    );
    this.store.add(target.identity, result, isAlone(target, subject));
  }

  private serialPorts(): Rig['serialPorts'] {
    const {
      sources: { serial },
      tabs,
    } = this.context.console;
    const { ids } = this.bench.target.value;
    return (
      serial &&
      (async () =>
        (await serial.list())
          .filter(({ address: { vendorId, productId } }) =>
            ids ? vendorId === ids.vendorId && productId === ids.productId : vendorId !== undefined,
          )
          .map((port) => ({ port, isInConsole: tabs.holderOf(port) !== undefined })))
    );
  }
}
