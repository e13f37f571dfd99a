import type { Setting } from '../../platform/user-data/setting.ts';
import type { UserData } from '../../platform/user-data/user-data.ts';
import { readChanges } from '../../core/rpm/changes/read.ts';
import { PLACEHOLDER_EMAIL } from '../../core/spectacle/templates.ts';
import { fieldsOf } from '../../core/text/json.ts';

export interface Author {
  readonly name: string;
  readonly email: string;
}

export const AUTHOR_SETTING = {
  name: 'changes-author',
  revive: (stored: unknown): Author | undefined => {
    const { name, email } = fieldsOf(stored);
    return typeof name === 'string' && typeof email === 'string' ? { name, email } : undefined;
  },
};

/** Who signed the last entry that was added in this browser. */
export function rememberedAuthor(userData: UserData): Setting<Author | undefined> {
  return userData.setting(AUTHOR_SETTING.name, AUTHOR_SETTING.revive);
}

/** Who signed a file's latest entry, unless that is a template's stand-in. */
export function lastAuthor(
  changes: string,
): { readonly name: string | null; readonly email: string | null } | undefined {
  const author = readChanges(changes).entries[0]?.author;
  return author?.email === PLACEHOLDER_EMAIL ? undefined : author;
}
