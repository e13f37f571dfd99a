export type Axis = 'x' | 'y';

export interface DragListener {
  /** Called once the direction is clear. Return false to leave the touch to the browser. */
  begin(distance: number, target: Element): boolean;
  move(distance: number): void;
  /** `distance` is 0 if the system took the touch away. */
  end(distance: number): void;
}

/** Below this a touch may still be a tap. It is under the distance at which browsers start to scroll. */
const SLOP_PX = 6;

/**
 * Reports one-finger drags along an axis. It uses touch events, since pointer events need CSS
 * `touch-action`, which Sailfish Browser may have switched off. Returns a function that stops it.
 */
export function watchDrag(element: HTMLElement, axis: Axis, listener: DragListener): () => void {
  let start: Touch | undefined;
  let dragging = false;
  let distance = 0;

  const finish = (finalDistance: number): void => {
    if (dragging) listener.end(finalDistance);
    dragging = false;
    start = undefined;
  };
  const move = (event: TouchEvent): void => {
    const touch = event.touches[0];
    if (!start || !touch) return;
    const [x, y] = [touch.clientX - start.clientX, touch.clientY - start.clientY];
    const [along, across] = axis === 'x' ? [x, y] : [y, x];
    if (!dragging) {
      if (Math.hypot(x, y) < SLOP_PX) return;
      // A drag that an inner element has claimed is not also this one's.
      dragging =
        !event.defaultPrevented &&
        Math.abs(along) > Math.abs(across) &&
        listener.begin(along, event.target as Element);
      if (!dragging) start = undefined;
    }
    if (!dragging) return;
    if (event.cancelable) event.preventDefault();
    listener.move((distance = along));
  };
  const handle = (event: TouchEvent): void => {
    if (event.type === 'touchmove') move(event);
    else finish(event.type === 'touchend' ? distance : 0);
    if (event.type === 'touchstart' && event.touches.length === 1) start = event.touches[0];
  };

  const types = ['touchstart', 'touchmove', 'touchend', 'touchcancel'] as const;
  for (const type of types)
    element.addEventListener(type, handle, { passive: type !== 'touchmove' });
  return () => {
    for (const type of types) element.removeEventListener(type, handle);
  };
}
