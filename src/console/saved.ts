import { type PortAddress, reviveAddress } from '../link/port.ts';
import type { Preference, Preferences } from '../platform/preferences.ts';
import { storageHealth } from '../platform/storage-health.ts';
import { fieldsOf } from '../text/json.ts';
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
  readonly profiles: Preference<readonly Profile[]>;
  readonly snippets: Preference<readonly Snippet[]>;
  /** For a port that is opened without a profile. */
  readonly defaults: Preference<PortSettings>;
  /** In pixels. */
  readonly textSize: Preference<number>;
  readonly screenReader: Preference<boolean>;
}

export function defineSaved(preferences: Preferences, usualTextSize: number): Saved {
  return {
    profiles: preferences.define('console.profiles', listOf(reviveProfile)),
    snippets: preferences.define('console.snippets', listOf(reviveSnippet)),
    defaults: preferences.define('console.defaults', reviveSettings),
    textSize: preferences.define(
      'console.textSize',
      (stored) => wholeNumberIn(TEXT_SIZE_RANGE, stored) ?? usualTextSize,
    ),
    screenReader: preferences.flag('console.screenReader', false),
  };
}

/** Adds it, or replaces the one of that name. */
export function saveNamed<T extends { name: string }>(
  list: Preference<readonly T[]>,
  item: T,
): void {
  list.update((items) => {
    const replaced = items.map((other) => (other.name === item.name ? item : other));
    return replaced.includes(item) ? replaced : [...replaced, item];
  });
  storageHealth.hasWork.set(true);
}

export function removeNamed<T extends { name: string }>(
  list: Preference<readonly T[]>,
  name: string,
): void {
  list.update((items) => items.filter((item) => item.name !== name));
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
