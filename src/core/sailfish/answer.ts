/** How a command ended, and what it printed. */
export interface Answer {
  readonly status: number;
  readonly text: string;
}

/** An answer for each script of a set, under the script's key. */
export type AnswersTo<Scripts> = Readonly<Record<keyof Scripts, Answer>>;
