import { type PortAddress, reviveAddress } from '../../io/transports/port.ts';
import { storageHealth } from '../../platform/storage-health.ts';
import type { Collection } from '../../platform/user-data/collection.ts';
import type { Setting } from '../../platform/user-data/setting.ts';
import type { UserData } from '../../platform/user-data/user-data.ts';
import { fieldsOf } from '../../core/text/json.ts';
import { type PortSettings, reviveSettings, wholeNumberIn } from './settings.ts';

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

/** What the user has saved for the console. */
export interface Saved {
  /** By name, as the snippets are. */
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
    profiles: userData.collection('console.profiles', reviveProfile),
    snippets: userData.collection('console.snippets', reviveSnippet),
    defaults: userData.setting('console.defaults', reviveSettings),
    textSize: userData.setting(
      'console.textSize',
      (stored) => wholeNumberIn(TEXT_SIZE_RANGE, stored) ?? usualTextSize,
    ),
    screenReader: userData.flag('console.screenReader', false),
  };
}

/** Adds it, or replaces the one of that name. */
export function saveNamed<T extends { name: string }>(list: Collection<T>, item: T): void {
  list.put(item.name, item);
  storageHealth.hasWork.set(true);
}

export function listOf<T>(
  revive: (stored: unknown) => T | undefined,
): (stored: unknown) => readonly T[] {
  return (stored) => (Array.isArray(stored) ? stored.flatMap((item) => revive(item) ?? []) : []);
}

export function reviveProfile(stored: unknown): Profile | undefined {
  const fields = fieldsOf(stored);
  const address = reviveAddress(fields.address);
  if (typeof fields.name !== 'string' || !address) return undefined;
  return { name: fields.name, address, settings: reviveSettings(fields.settings) };
}

export function reviveSnippet(stored: unknown): Snippet | undefined {
  const { name, body, kind } = fieldsOf(stored);
  if (typeof name !== 'string' || typeof body !== 'string') return undefined;
  return { name, body, kind: kind === 'command' || kind === 'hex' ? kind : 'text' };
}
