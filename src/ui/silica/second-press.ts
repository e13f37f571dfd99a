const CONTROLS = 'a, button, input, label, select, summary, [role=button]';
/** Not every browser counts a finger's taps as it counts clicks. */
const DOUBLE_TAP = { milliseconds: 300, pixels: 24 };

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
  host.addEventListener(
    'pointerdown',
    ({ pointerType }) => (isTouch = pointerType === 'touch'),
    true,
  );
  const check = (event: MouseEvent): void => {
    // A key or a script has made it.
    if (event.detail === 0) return;
    const press = pressOf(event);
    const isRepeat = first && (event.detail > 1 || (isTouch && isDoubleTap(first.event, event)));
    if (!isRepeat) first = press;
    else if (press.control && (press.control !== first?.control || press.label !== first.label)) {
      event.preventDefault();
      event.stopImmediatePropagation();
    }
  };
  host.addEventListener('click', check, true);
}

function pressOf(event: MouseEvent): Press {
  const found = event.target instanceof Element ? event.target.closest(CONTROLS) : undefined;
  // A label hands its click on to its field.
  const control = found instanceof HTMLLabelElement ? found.control : found;
  return { control, label: control?.getAttribute('aria-label') ?? control?.textContent, event };
}

function isDoubleTap(first: MouseEvent, second: MouseEvent): boolean {
  const distance = Math.hypot(second.clientX - first.clientX, second.clientY - first.clientY);
  return (
    second.timeStamp - first.timeStamp < DOUBLE_TAP.milliseconds && distance < DOUBLE_TAP.pixels
  );
}
