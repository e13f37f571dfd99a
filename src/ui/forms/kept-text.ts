import { Preferences } from '../../platform/preferences.ts';
import { Watched } from '../../platform/watched.ts';

/** Longer text is kept only in memory: it is written at each keystroke, and the quota is shared. */
const MAX_STORED_CHARACTERS = 500_000;

let store: Preferences | undefined;
const texts = new Map<string, KeptText>();

class KeptText extends Watched<string | undefined> {
  constructor(
    private readonly name: string,
    private readonly preferences: Preferences,
  ) {
    super(preferences.read(name) ?? undefined);
  }

  override set(text: string | undefined): void {
    if (text === this.value) return;
    // Remove the old text first, so that it does not come back if the new one does not fit.
    this.preferences.write(this.name, null);
    if (text !== undefined && text.length <= MAX_STORED_CHARACTERS)
      this.preferences.write(this.name, text);
    super.set(text);
  }
}

/**
 * What has been typed, and not yet submitted, in the field whose `keep` is `key`. It is `undefined`
 * while there is nothing, and lasts as long as the browser's tab, over reloads and updates.
 */
export function keptText(key: string): Watched<string | undefined> {
  store ??= new Preferences(window, 'sessionStorage');
  const text = texts.get(key) ?? new KeptText(`typed.${key}`, store);
  texts.set(key, text);
  return text;
}
