import { Watched } from '../../platform/watched.ts';

export interface Question {
  readonly text: string;
  /** With this, the answer is typed into a password field of this label. */
  readonly secretLabel?: string;
  readonly acceptLabel: string;
  readonly isAlarming?: boolean;
}

/** The question that a running job has for the user, one at a time. No answer is kept. */
export class Questions {
  readonly open = new Watched<(Question & { answer(text: string | undefined): void }) | undefined>(
    undefined,
  );

  /** Resolves with `undefined` if the user declines, or the question is withdrawn. */
  ask(question: Question, withdrawn: AbortSignal): Promise<string | undefined> {
    return new Promise((resolve) => {
      const decline = (): void => answer(undefined);
      const answer = (text: string | undefined): void => {
        withdrawn.removeEventListener('abort', decline);
        if (this.open.value?.answer === answer) this.open.set(undefined);
        resolve(text);
      };
      this.open.value?.answer(undefined);
      this.open.set({ ...question, answer });
      withdrawn.addEventListener('abort', decline);
      if (withdrawn.aborted) decline();
    });
  }
}
