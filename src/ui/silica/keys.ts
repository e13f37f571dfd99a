const NOT_FOR_TYPING = ['checkbox', 'radio', 'button', 'file'];

/** Whether a key press is free to be a shortcut: not handled, not typed, not the browser's. */
export function isShortcut(event: KeyboardEvent): boolean {
  // AltGr, which Nordic keyboards need for brackets, reports as Ctrl and Alt on Windows.
  const modified =
    (event.ctrlKey || event.metaKey || event.altKey) && !event.getModifierState('AltGraph');
  if (event.defaultPrevented || event.isComposing || modified) return false;
  return !takesTyping(event.target) || event.key === 'Escape';
}

export function takesTyping(target: EventTarget | null): boolean {
  return target instanceof HTMLInputElement
    ? !NOT_FOR_TYPING.includes(target.type)
    : target instanceof HTMLElement && target.matches('textarea, select, [contenteditable]');
}

/** Whether a click on a link asks for another tab or window, which is the browser's to open. */
export function opensElsewhere({ ctrlKey, metaKey, shiftKey, altKey }: MouseEvent): boolean {
  return ctrlKey || metaKey || shiftKey || altKey;
}

export function isInEditor({ target }: Event): boolean {
  return target instanceof Element && target.matches('textarea, [contenteditable]');
}

/**
 * A control opts into a key with `aria-keyshortcuts`, which also tells assistive technology of it.
 * Operates the first such control in `scopes`, and says whether there was one.
 */
export function pressShortcut(key: string, scopes: readonly Element[]): boolean {
  // With Caps Lock on, a letter arrives in upper case.
  const name = key.length === 1 ? key.toLowerCase() : key;
  const control = scopes
    .flatMap((scope) => Array.from(scope.querySelectorAll<HTMLElement>('[aria-keyshortcuts]')))
    .find((element) => element.getAttribute('aria-keyshortcuts')?.split(' ').includes(name));
  if (control instanceof HTMLInputElement && control.type !== 'checkbox') {
    control.focus();
    control.select();
  } else control?.click();
  return control !== undefined;
}
