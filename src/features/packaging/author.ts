import * as v from 'valibot';
import type { Setting } from '../../platform/user-data/setting.ts';
import type { UserData } from '../../platform/user-data/user-data.ts';
import { readChanges } from '../../core/rpm/changes/read.ts';
import { PLACEHOLDER_EMAIL } from '../../core/spectacle/templates.ts';

const AuthorSchema = v.object({ name: v.string(), email: v.string() });

type Author = v.InferOutput<typeof AuthorSchema>;

export const AUTHOR_SETTING = { name: 'changes-author', schema: AuthorSchema };

/** Who signed the last entry that was added in this browser. */
export function rememberedAuthor(userData: UserData): Setting<Author | undefined> {
  return userData.setting(AUTHOR_SETTING.name, v.optional(AuthorSchema), undefined);
}

/** Who signed a file's latest entry, unless that is a template's placeholder. */
export function lastAuthor(
  changes: string,
): { readonly name: string | null; readonly email: string | null } | undefined {
  const author = readChanges(changes).entries[0]?.author;
  return author?.email === PLACEHOLDER_EMAIL ? undefined : author;
}
