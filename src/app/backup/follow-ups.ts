import type { FollowUp } from '../../platform/backup-part.ts';
import { Watched } from '../../platform/watched.ts';
import { errorMessage } from '../../core/text/format.ts';

export interface FollowUpState {
  readonly label: string;
  readonly state: 'waiting' | 'running' | 'done' | 'failed';
  /** What happened. Empty until it has ended. */
  readonly outcome: string;
}

/** What a restore still has to do over the network, one thing at a time. It outlives its page. */
export class FollowUps {
  readonly all: Watched<readonly FollowUpState[]>;
  /** Resolves with how many have failed. */
  readonly finished: Promise<number>;

  /** `summary` says what the restore has stored already. */
  constructor(
    readonly summary: string,
    followUps: readonly FollowUp[],
  ) {
    this.all = new Watched<readonly FollowUpState[]>(
      followUps.map(({ label }) => ({ label, state: 'waiting', outcome: '' })),
    );
    this.finished = this.run(followUps);
  }

  private async run(followUps: readonly FollowUp[]): Promise<number> {
    for (const [at, followUp] of followUps.entries()) {
      const show = (state: FollowUpState['state'], outcome = ''): void =>
        this.all.set(this.all.value.map((old, i) => (i === at ? { ...old, state, outcome } : old)));
      show('running');
      await followUp.run().then(
        (outcome) => show('done', outcome),
        (error: unknown) => show('failed', errorMessage(error)),
      );
    }
    return this.all.value.filter(({ state }) => state === 'failed').length;
  }
}
