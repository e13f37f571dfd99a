const CONTROLS = 'a, button, input, label, select, summary, textarea, [role=button]';
/** Not every browser counts a finger's taps as it counts clicks. */
const DOUBLE_TAP = { milliseconds: 300, pixels: 24 };
/** The page that a link opens slides in for 350 ms, and takes a moment more to be taken in. */
const NEW_PAGE_MS = 600;

interface Press {
  readonly control: Element | null | undefined;
  readonly label: string | null | undefined;
  readonly event: MouseEvent;
}

/**
 * Drops the second press of a double click or tap if it finds another control than the first did,
 * such as Stop where Install was. The user has not seen that one yet.
 */
export function guardSecondPress(host: Window): void {
  let first: Press | undefined;
  let isTouch = false;
  const notePointer = ({ pointerType }: PointerEvent): void => {
    isTouch = pointerType === 'touch';
  };
  const check = (event: MouseEvent): void => {
    // A click with no count comes from a key or a script.
    if (event.detail === 0) return;
    const press = pressOf(event);
    if (!first || !(event.detail > 1 || (isTouch && isDoubleTap(first, event)))) {
      first = event.type === 'click' ? press : undefined;
    } else if (isUnseen(press, first)) {
      event.preventDefault();
      event.stopImmediatePropagation();
    }
  };
  host.addEventListener('pointerdown', notePointer, true);
  // A field takes the focus, a list drops down and a word is selected before there is any click.
  host.addEventListener('mousedown', check, true);
  host.addEventListener('click', check, true);
}

function pressOf(event: MouseEvent): Press {
  const found = event.target instanceof Element ? event.target.closest(CONTROLS) : undefined;
  // A label hands its click on to its field.
  const control = found instanceof HTMLLabelElement ? found.control : found;
  return { control, label: control?.getAttribute('aria-label') ?? control?.textContent, event };
}

function isUnseen({ control, label }: Press, first: Press): boolean {
  if (!control) return opensPage(first);
  return control !== first.control || label !== first.label;
}

function opensPage({ control }: Press): boolean {
  return control?.matches('a[href^="#/"]:not([data-replace])') ?? false;
}

function isDoubleTap(first: Press, second: MouseEvent): boolean {
  const { clientX, clientY, timeStamp } = first.event;
  const limit = opensPage(first) ? NEW_PAGE_MS : DOUBLE_TAP.milliseconds;
  const distance = Math.hypot(second.clientX - clientX, second.clientY - clientY);
  return second.timeStamp - timeStamp < limit && distance < DOUBLE_TAP.pixels;
}
