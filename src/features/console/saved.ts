import * as v from 'valibot';
import type { PortAddress } from '../../io/transports/port.ts';
import { PortAddressSchema } from '../../io/transports/table.ts';
import { integerIn, oneOf } from '../../platform/schema.ts';
import { storageHealth } from '../../platform/storage-health.ts';
import type { Collection } from '../../platform/user-data/collection.ts';
import type { Setting } from '../../platform/user-data/setting.ts';
import type { UserData } from '../../platform/user-data/user-data.ts';
import { DEFAULT_SETTINGS, type PortSettings, SettingsSchema } from './settings.ts';

export const TEXT_SIZE_RANGE = [8, 32] as const;

/** A port and how to talk to it. */
export interface Profile {
  readonly name: string;
  readonly address: PortAddress;
  readonly settings: PortSettings;
}

export interface Snippet {
  readonly name: string;
  readonly body: string;
  /** A `command` is text followed by Enter. */
  readonly kind: 'command' | 'text' | 'hex';
}

export const ProfileSchema = v.object({
  name: v.string(),
  address: PortAddressSchema,
  settings: v.fallback(SettingsSchema, DEFAULT_SETTINGS),
});

export const SnippetSchema = v.object({
  name: v.string(),
  body: v.string(),
  kind: oneOf(['text', 'command', 'hex']),
});

/** What the user has saved for the console. */
export interface Saved {
  /** Profiles and snippets are both keyed by name. */
  readonly profiles: Collection<Profile>;
  readonly snippets: Collection<Snippet>;
  /** For a port that is opened without a profile. */
  readonly defaults: Setting<PortSettings>;
  /** In pixels. */
  readonly textSize: Setting<number>;
  readonly screenReader: Setting<boolean>;
}

export function defineSaved(userData: UserData, usualTextSize: number): Saved {
  return {
    profiles: userData.collection('console.profiles', ProfileSchema),
    snippets: userData.collection('console.snippets', SnippetSchema),
    defaults: userData.setting('console.defaults', SettingsSchema, DEFAULT_SETTINGS),
    textSize: userData.setting('console.textSize', integerIn(TEXT_SIZE_RANGE), usualTextSize),
    screenReader: userData.flag('console.screenReader', false),
  };
}

/** Adds the item, or replaces the one that has the same name. */
export function saveNamed<T extends { name: string }>(list: Collection<T>, item: T): void {
  list.put(item.name, item);
  storageHealth.hasUserData.set(true);
}
