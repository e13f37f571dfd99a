import { msg } from '@lit/localize';
import { oneOf } from '../platform/schema.ts';

/** `system` follows the device between `harbour` and `daybreak`. The colours are in theme.css. */
export const AMBIENCES = ['system', 'harbour', 'aurora', 'ember', 'daybreak', 'birch'] as const;

export type Ambience = (typeof AMBIENCES)[number];

export const AmbienceSchema = oneOf(AMBIENCES);

export function ambienceLabel(ambience: Ambience): string {
  return {
    system: msg('Automatic'),
    harbour: msg('Harbour night'),
    aurora: msg('Aurora'),
    ember: msg('Ember'),
    daybreak: msg('Daybreak'),
    birch: msg('Birch'),
  }[ambience];
}

export function applyAmbience(page: Document, ambience: Ambience): void {
  const root = page.documentElement;
  if (ambience === 'system' && !root.dataset.ambience) return;
  if (ambience === 'system') delete root.dataset.ambience;
  else root.dataset.ambience = ambience;
  // An installed app's title bar takes its colour from these.
  for (const meta of Array.from(page.querySelectorAll<HTMLMetaElement>('meta[name=theme-color]'))) {
    meta.dataset.system ??= meta.content;
    const own = getComputedStyle(root).getPropertyValue('--ground').trim();
    meta.content = ambience === 'system' ? meta.dataset.system : own;
  }
}
