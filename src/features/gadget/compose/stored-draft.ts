import { fieldsOf } from '../../../core/text/json.ts';

/** As it is stored. Its text is a gadget file, right or wrong, so nothing that was typed is lost. */
export interface Draft {
  readonly id: string;
  readonly text: string;
  /** In seconds. */
  readonly savedAt: number;
}

export function reviveDraft(stored: unknown): Draft | undefined {
  const { id, text, savedAt } = fieldsOf(stored);
  if (typeof id !== 'string' || typeof text !== 'string') return undefined;
  return { id, text, savedAt: Number.isFinite(savedAt) ? Number(savedAt) : 0 };
}
