import { msg } from '@lit/localize';
import { Watched, when } from '../../platform/watched.ts';
import { redact, Redactor } from '../../core/text/redact.ts';
import { isFault, ShellError, stopIfCancelled } from '../../io/remote-shell/error.ts';
import { errorMessage } from '../../core/text/format.ts';
import type { Device } from './device.ts';
import type { Attempt, Job, Plan, Step, StepTools } from './job.ts';

const KEPT_LINES = 200;

/** `waiting`: the connection has gone, and the job goes on when the same device is back. */
export type Phase = 'planning' | 'review' | 'running' | 'waiting' | 'done' | 'failed';

interface Progress {
  readonly done: number;
  readonly total: number;
  readonly unit?: 'bytes' | undefined;
}

/** One job on one device, from its plan to its end. */
export class JobRun {
  readonly phase = new Watched<Phase>('planning');
  readonly progress = new Watched<Progress | undefined>(undefined);
  readonly output = new Watched<readonly string[]>([]);
  /** The step that is running, or that failed. */
  readonly stepIndex = new Watched(0);
  /** Stop has been pressed. The step may take a while to end. */
  readonly isStopping = new Watched(false);
  plan: Plan | undefined;
  problem = '';
  /** After a failure, what became of the files that the job had put on the device. */
  leftovers = '';
  private deviceId: string | undefined;
  private attempt: Attempt = 'first';
  private stopping = new AbortController();

  constructor(
    readonly job: Job,
    readonly device: Device,
  ) {
    void this.proceed();
  }

  get isActive(): boolean {
    return ['planning', 'running', 'waiting'].includes(this.phase.value);
  }

  get wasCancelled(): boolean {
    return this.stopping.signal.aborted;
  }

  /** Whether it ended after a step had begun, so that the device may have changed. */
  get isPartlyDone(): boolean {
    return !this.plan?.isHarmless && (this.stepIndex.value > 0 || this.attempt !== 'first');
  }

  /** Starts the plan. After a failure it goes on from there, or shows a new plan if it starts over. */
  accept(): void {
    if (this.isActive || this.plan?.obstacles?.length) return;
    if (this.phase.value === 'failed' && this.plan?.startsOver) this.dropPlan();
    void this.proceed();
  }

  /** Stops the job. A command that is marked `mustFinish` first runs to its end. */
  cancel(): void {
    this.stopping.abort();
    this.isStopping.set(true);
  }

  private dropPlan(): void {
    this.plan = undefined;
    this.attempt = 'first';
    this.stepIndex.set(0);
    this.progress.set(undefined);
    this.output.set([]);
  }

  private async proceed(): Promise<void> {
    const { signal } = (this.stopping = new AbortController());
    this.isStopping.set(false);
    try {
      if (!this.plan) {
        this.plan = await this.withShell('planning', signal, () => this.makePlan(signal));
        if (!this.plan.isHarmless || this.plan.obstacles?.length) {
          this.phase.set('review');
          return;
        }
      }
      for (const step of this.plan.steps.slice(this.stepIndex.value)) {
        await this.withShell('running', signal, () => this.runStep(step, signal));
        this.stepIndex.set(this.stepIndex.value + 1);
      }
      this.phase.set('done');
    } catch (error) {
      if (this.attempt !== 'first') this.attempt = 'retried';
      if (isFault(error, 'cancelled')) this.cancel();
      this.problem = redact(errorMessage(signal.aborted ? new ShellError('cancelled') : error));
      this.leftovers = (this.isPartlyDone && (await this.plan?.cleanUp?.())) || '';
      this.phase.set('failed');
    }
    this.device.expire();
  }

  private async makePlan(signal: AbortSignal): Promise<Plan> {
    const { device, job } = this;
    const facts = await device.use(device.facts.recall, { signal });
    this.deviceId = facts.id;
    return device.read(async (commands) => job.plan(commands, facts, device), signal);
  }

  private async runStep(step: Step, signal: AbortSignal): Promise<void> {
    const { device, attempt } = this;
    await this.checkDevice(signal);
    const redactor = new Redactor();
    const tools: StepTools = {
      attempt,
      signal,
      use: (job) => device.use(job, { asRoot: step.asRoot, signal }),
      look: (job) => device.use(job, { signal }),
      progress: (done, total, unit) => this.progress.set({ done, total, unit }),
      print: (line) =>
        this.output.set([...this.output.value, redactor.redact(line)].slice(-KEPT_LINES)),
      async ask(question) {
        const answer = await device.questions.ask(question, signal);
        if (answer === undefined) throw new ShellError('cancelled');
        return answer;
      },
    };
    this.attempt = 'resumed';
    await step.run(tools);
    this.attempt = 'first';
    this.progress.set(undefined);
  }

  /** A plan holds for one device, and another may have been plugged in since. */
  private async checkDevice(signal: AbortSignal): Promise<void> {
    const { facts } = this.device;
    if ((await this.device.use(facts.recall, { signal })).id !== this.deviceId)
      throw new Error(msg('This is another device than the one that the plan was made for.'));
  }

  /** Runs an action once the shell is ready, and again each time that the shell is lost under it. */
  private async withShell<T>(
    phase: Phase,
    signal: AbortSignal,
    action: () => Promise<T>,
  ): Promise<T> {
    const { state } = this.device.shell;
    for (;;) {
      if (state.value !== 'ready') {
        this.phase.set('waiting');
        await when(state, (now) => now === 'ready', signal);
      }
      stopIfCancelled(signal);
      this.phase.set(phase);
      try {
        return await action();
      } catch (error) {
        const isLost = isFault(error, 'link-ended', 'no-prompt') && state.value !== 'ready';
        if (!isLost) throw error;
      }
    }
  }
}
