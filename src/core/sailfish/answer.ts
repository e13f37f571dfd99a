/** How a command ended, and what it printed. */
export interface Answer {
  readonly status: number;
  readonly text: string;
}

/** One for each of a set of scripts. */
export type AnswersTo<Scripts> = Readonly<Record<keyof Scripts, Answer>>;
