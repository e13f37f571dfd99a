import type { Preference, Preferences } from '../../../platform/preferences.ts';

export interface Author {
  readonly name: string;
  readonly email: string;
}

/** Who signed the last entry that was added in this browser. */
export function rememberedAuthor(preferences: Preferences): Preference<Author | undefined> {
  return preferences.define('changes-author', (stored) => {
    const { name, email } = (stored ?? {}) as Partial<Record<string, unknown>>;
    return typeof name === 'string' && typeof email === 'string' ? { name, email } : undefined;
  });
}
