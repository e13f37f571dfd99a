export const BACK_TO_TERMINAL = 'back-to-terminal';

/** Asks the session's view around `element` to close its panel and give the terminal the focus. */
export function backToTerminal(element: Element): void {
  element.dispatchEvent(new Event(BACK_TO_TERMINAL, { bubbles: true }));
}
