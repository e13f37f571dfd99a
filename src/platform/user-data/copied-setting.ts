import * as v from 'valibot';
import type { Preferences } from '../preferences.ts';
import type { Schema } from '../schema.ts';
import type { Setting } from './setting.ts';
import type { UserData } from './user-data.ts';

/** The settings that the first screen needs before it can be drawn. */
export const COPIED_SETTINGS = ['ambience', 'source'] as const;

/** One of those names, with any suffix. */
type CopiedName = `${(typeof COPIED_SETTINGS)[number]}${string}`;

export const copyName = (name: string): string => `copy.${name}`;

/**
 * A setting that has a value before the database has answered, from a copy in localStorage. If the
 * browser was killed, the copy may be out of date, and the stored value then replaces it.
 */
export function copiedSetting<T>(
  { userData, preferences }: { userData: UserData; preferences: Preferences },
  name: CopiedName,
  schema: Schema<T>,
  initial: NoInfer<T>,
): Setting<T> {
  const copy = preferences.define(copyName(name), schema, initial);
  const setting = userData.setting(
    name,
    v.fallback(schema, () => initial),
    copy.value,
  );
  setting.subscribe(() => {
    if (JSON.stringify(setting.value) !== JSON.stringify(copy.value)) copy.set(setting.value);
  });
  return setting;
}
