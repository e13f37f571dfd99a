import * as v from 'valibot';
import type { DeviceContext } from '../../device/index.ts';
import type { Preferences } from '../../../platform/preferences.ts';
import type { Collection } from '../../../platform/user-data/collection.ts';
import type { UserData } from '../../../platform/user-data/user-data.ts';
import { Watched } from '../../../platform/watched.ts';
import { errorMessage } from '../../../core/text/format.ts';
import { joinScripts } from '../../../core/text/shell-quote.ts';
import { shownPassage } from '../shown-text.ts';
import { addressOf } from '../usb-devices.ts';
import { TargetTracker } from './target-tracker.ts';
import { DeviceShell } from './device-shell.ts';
import type { Step } from './guides/guide.ts';
import { DEFAULT_OPTIONS, OptionsSchema, type SourceSinkOptions } from './options.ts';
import { ResultStore } from './result-store.ts';
import type { Result } from './result.ts';
import type { TestContext } from './test-context.ts';
import { checksOf, refOf, runTest } from './runner.ts';
import { TESTS } from './table.ts';
import { isAlone, type TestedFunction } from './target.ts';
import { TestRun } from './test-run.ts';

/** Identifies a function's row on the page. It stays the same when the gadget is read again. */
export type FunctionKey = Pick<TestedFunction, 'type' | 'ordinal'>;

interface Activity extends FunctionKey {
  /** Absent while the gadget is being read, and for a guide's step. */
  readonly testRun?: TestRun;
}

interface StepRun extends FunctionKey {
  readonly index: number;
  readonly lines: readonly string[];
  /** Absent while it runs. */
  readonly ending?: string;
}

interface TesterHost {
  readonly window: Window & typeof globalThis;
  readonly userData: UserData;
  readonly tabPreferences: Preferences;
}

const KEPT_LINES = 200;

export function isSameFunction(a: FunctionKey | undefined, b: FunctionKey): boolean {
  return a?.type === b.type && a.ordinal === b.ordinal;
}

export function keyText({ type, ordinal }: FunctionKey): string {
  return `${type} ${ordinal}`;
}

/** Runs one test or guide step at a time, and stores the results. It outlives the test page. */
export class Tester {
  readonly tracker: TargetTracker;
  readonly store: ResultStore;
  readonly options: Watched<SourceSinkOptions>;
  readonly notes: Collection<string>;
  readonly activity = new Watched<Activity | undefined>(undefined);
  readonly stepRun = new Watched<StepRun | undefined>(undefined);
  private cancelling: AbortController | undefined;

  constructor(
    private readonly devices: DeviceContext,
    private readonly host: TesterHost,
  ) {
    this.tracker = new TargetTracker(devices, host.tabPreferences);
    this.store = new ResultStore(host.userData);
    this.options = host.userData.setting('gadget.test-options', OptionsSchema, DEFAULT_OPTIONS);
    this.notes = host.userData.collection('gadget.test-notes', v.string());
    host.window.addEventListener('pagehide', () => this.cancel());
  }

  resultsOf(fn: TestedFunction): Result[] {
    const target = this.tracker.target.value;
    return this.store.find(target.identity, fn, isAlone(target, fn));
  }

  /** Runs the automatic tests of these functions, one after another. */
  run(keys: readonly FunctionKey[]): Promise<void> {
    return this.exclusively(keys[0], async (signal) => {
      const runAll = async (): Promise<void> => {
        await this.tracker.refresh(signal);
        const { device } = this.tracker;
        const shell = device && new DeviceShell(device);
        const { identity } = this.tracker.target.value;
        try {
          for (const key of keys) {
            // The user may choose another gadget meanwhile.
            if (signal.aborted || this.tracker.target.value.identity !== identity) break;
            await this.runOne(key, shell, signal);
          }
        } finally {
          await shell?.close();
        }
      };
      // Hold the device open for the whole run, because each attach resets a USB/IP gadget. If it
      // cannot be opened, the tests still run, and say why they are skipped.
      const state = { hasStarted: false };
      const held = (): Promise<void> => {
        state.hasStarted = true;
        return runAll();
      };
      await this.tracker.chosen.value?.usb.use(held).catch((error: unknown) => {
        if (state.hasStarted) throw error;
      });
      if (!state.hasStarted) await runAll();
    });
  }

  /** Runs one of a guide's steps in the device's shell. What it shows is for the user to judge. */
  runStep(key: FunctionKey, index: number, { commands }: Step): Promise<void> {
    return this.exclusively(key, async (signal) => {
      const { device } = this.tracker;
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

  /** The note that the user has typed for a manual result that they have not yet given. */
  noteOf(key: FunctionKey): string {
    return this.notes.get(keyText(key)) ?? '';
  }

  setNote(key: FunctionKey, note: string): void {
    this.notes.change([[keyText(key), note || undefined]]);
  }

  /** `expected` is what the guide told the user to look for. */
  addManualResult(fn: TestedFunction, outcome: 'passed' | 'failed', expected: string): void {
    const [target, note] = [this.tracker.target.value, this.noteOf(fn)];
    const checks = [
      { name: expected, outcome, detail: shownPassage(note.trim()), milliseconds: 0 },
    ];
    const result = { ...refOf(fn), by: 'user', time: Date.now(), checks } as const;
    this.store.add(target.identity, result, isAlone(target, fn));
    this.setNote(fn, '');
  }

  /** Puts the result's note back in the field, so that it can be edited and given again. */
  removeManualResult(key: FunctionKey, result: Result): void {
    this.store.remove(
      this.tracker.target.value.identity,
      ({ by, time }) => by === result.by && time === result.time,
    );
    this.setNote(key, result.checks[0]?.detail ?? '');
  }

  private async exclusively(
    key: FunctionKey | undefined,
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
    key: FunctionKey,
    shell: DeviceShell | undefined,
    signal: AbortSignal,
  ): Promise<void> {
    const target = this.tracker.target.value;
    const fn = target.functions.find((each) => isSameFunction(key, each));
    const test = TESTS[key.type].automatic;
    if (!fn || !test) return;
    const { usb, problem } = this.tracker.chosen.value ?? {};
    const testRun = new TestRun(checksOf(test, fn), signal);
    this.activity.set({ type: key.type, ordinal: key.ordinal, testRun });
    const context: TestContext = {
      testRun,
      target,
      fn,
      shell,
      usb,
      usbProblem: problem,
      options: this.options.value,
      window: this.host.window,
      serialPorts: this.serialPorts(),
    };
    const result = await runTest(test, context, (error) =>
      this.devices.console.explain(
        error,
        usb && error.code !== 'serial-refused'
          ? addressOf(usb)
          : { route: 'serial', ...target.ids },
      ),
    );
    this.store.add(target.identity, result, isAlone(target, fn));
  }

  private serialPorts(): TestContext['serialPorts'] {
    const {
      sources: { serial },
      tabs,
    } = this.devices.console;
    const { ids } = this.tracker.target.value;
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
