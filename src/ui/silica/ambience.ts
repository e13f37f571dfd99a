/** `system` follows the device between `harbour` and `daybreak`. The colours are in theme.css. */
export const AMBIENCES = [
  { id: 'system', label: 'Automatic' },
  { id: 'harbour', label: 'Harbour night' },
  { id: 'aurora', label: 'Aurora' },
  { id: 'ember', label: 'Ember' },
  { id: 'daybreak', label: 'Daybreak' },
  { id: 'birch', label: 'Birch' },
] as const;

export type Ambience = (typeof AMBIENCES)[number]['id'];

export function reviveAmbience(stored: unknown): Ambience {
  return AMBIENCES.find(({ id }) => id === stored)?.id ?? 'system';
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
