export interface Modifiers {
  readonly ctrl: boolean;
  readonly alt: boolean;
}

export const NO_MODIFIERS: Modifiers = { ctrl: false, alt: false };

/* eslint-disable no-control-regex -- these are about escape sequences */
const CURSOR_KEY = /^\x1b[[O]([A-DHF])$/;
/** Cursor, status, size, focus and mouse reports, and answers in the form of strings. */
const REPLY = /^\x1b(?:\[[?>]?[\d;]*(?:\$y|[Rcnt])|\[[IO]|\[<[\d;]+[Mm]|[P\]][^]+)$/;
/* eslint-enable no-control-regex */

/** Whether the terminal itself sent this, and not the user. */
export function isReply(data: string): boolean {
  return REPLY.test(data);
}

/** A program such as vi asks for the cursor keys in another form. */
export function inCursorMode(keys: string, isApplicationMode: boolean): string {
  return isApplicationMode ? keys.replace(CURSOR_KEY, '\x1bO$1') : keys;
}

/** What the key sends with the key row's Ctrl and Alt held. */
export function withModifiers(keys: string, { ctrl, alt }: Modifiers): string {
  if (!ctrl && !alt) return keys;
  const [, cursorKey] = CURSOR_KEY.exec(keys) ?? [];
  if (cursorKey) return `\x1b[1;${1 + (alt ? 2 : 0) + (ctrl ? 4 : 0)}${cursorKey}`;
  const controlled = keys.replace(/^[ @-_a-z]/, (key) =>
    String.fromCharCode(key.charCodeAt(0) & 0x1f),
  );
  return (alt ? '\x1b' : '') + (ctrl ? controlled : keys);
}
