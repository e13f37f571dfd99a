// A notice that comes or goes by itself must not move a control from under a finger. So before
// each frame is painted, such a change is measured both ways: in the flow of its page, and with
// the new notice floating over the page and a gap where an old one was.
import { nothing, type Part } from 'lit';
import { AsyncDirective, directive, type ElementPart } from 'lit/async-directive.js';
import { floatNotice, hasFloatingNotices, isInView, restack, unfloat } from './floating-notices.ts';

/** `data-pressable` marks anything else that takes a press, such as a terminal. */
const CONTROLS =
  'a[href], button, input, select, textarea, summary, [contenteditable], [data-pressable]';
/** A press this soon was aimed at what the notice now covers. */
const REACTION_MS = 600;

/** The room that a notice took in the last frame. */
interface Place {
  readonly height: number;
  readonly margin: string;
  readonly parent: Node | null;
  /** The nodes before it, nearest first. Rendering may remove some along with the notice. */
  readonly before: readonly Node[];
}

/** What has changed since the last paint. */
interface Batch {
  /** Whether the user has turned to another page, and so has seen none of the controls. */
  isNewPage: boolean;
  /** The user has not seen the controls in these nodes. */
  readonly added: Set<Node>;
  /** Where the controls that the user has seen were, before the first notice changed. */
  tops?: ReadonlyMap<Element, number> | undefined;
  /** Each notice that was rendered, with its earlier place unless it is new. */
  readonly changes: Map<HTMLElement, Place | undefined>;
}

let batch: Batch | undefined;
/** Noting what a render adds costs less than listing every control before it. */
let additions: MutationObserver | undefined;
const gaps = new Set<HTMLElement>();

/** Call before the page is changed. */
export function beforeRender(): void {
  if (!batch && !answersUser()) startBatch();
}

/** For when the user has turned to another page, and so expects everything to move. */
export function settleNotices(): void {
  Object.assign(batch ?? startBatch(), { isNewPage: true, tops: undefined });
  dropGaps();
  restack((notice) => !notice.closest('.page[data-place=shown]'));
}

class Steady extends AsyncDirective {
  private notice: HTMLElement | undefined;

  render(): unknown {
    return nothing;
  }

  override update(part: Part): unknown {
    noteChange((this.notice = (part as ElementPart).element as HTMLElement));
    return nothing;
  }

  /** Lit calls this just before it takes the element out. */
  protected override disconnected(): void {
    if (!this.notice) return;
    noteChange(this.notice);
    if (unfloat(this.notice) && answersUser()) restack();
  }
}

/** Goes on a notice's outermost element. */
export const steady = directive(Steady);

/** Whether this render is the direct result of a press or a key. */
function answersUser(): boolean {
  // eslint-disable-next-line @typescript-eslint/no-deprecated -- Nothing else tells a microtask which event it follows.
  const { event } = window;
  return event instanceof UIEvent || event?.type === 'change' || event?.type === 'submit';
}

function startBatch(): Batch {
  const started: Batch = { isNewPage: false, added: new Set(), changes: new Map() };
  additions ??= new MutationObserver(noteAdditions);
  additions.observe(document.body, { childList: true, subtree: true });
  requestAnimationFrame(() => {
    additions?.disconnect();
    batch = undefined;
    arrange(started);
  });
  return (batch = started);
}

function noteAdditions(records: readonly MutationRecord[]): void {
  for (const { addedNodes } of records) addedNodes.forEach((node) => batch?.added.add(node));
}

function noteChange(notice: HTMLElement): void {
  if (!batch || batch.isNewPage || answersUser()) return;
  if (batch.changes.has(notice) || 'floating' in notice.dataset) return;
  batch.tops ??= topsOf(seenControls(batch), scrollTops());
  batch.changes.set(notice, notice.isConnected ? placeOf(notice) : undefined);
}

function seenControls({ added }: Batch): Element[] {
  noteAdditions(additions?.takeRecords() ?? []);
  const isNew = (node: Node | null): boolean =>
    node !== null && (added.has(node) || isNew(node.parentNode));
  return Array.from(document.querySelectorAll(CONTROLS)).filter(
    (control) => !isNew(control) && isInView(control),
  );
}

function placeOf(notice: HTMLElement): Place {
  const before: Node[] = [];
  for (let node = notice.previousSibling; node; node = node.previousSibling) before.push(node);
  const { marginTop, marginBottom } = getComputedStyle(notice);
  const margin = `${marginTop} 0 ${marginBottom}`;
  return { height: heightOf(notice), margin, parent: notice.parentNode, before };
}

function arrange({ changes, tops }: Batch): void {
  if (!tops?.size) return;
  const changed = [...changes].filter(([notice, place]) => mayMoveControls(notice, place));
  if (changed.length === 0) return;
  const present = changed
    .map(([notice]) => notice)
    .filter((notice) => notice.isConnected && !notice.closest('.page:not([data-place=shown])'));
  const controls = [...tops.keys()].filter((control) => control.isConnected);
  // A banner takes its room from the bottom of the window, where other notices may be floating.
  const wouldCollide = hasFloatingNotices() && present.some((notice) => !notice.closest('.page'));

  for (const [, place] of changed) if (place) leaveGap(place);
  const hold = (isHeld: boolean): void => {
    for (const gap of gaps) gap.hidden = !isHeld;
    for (const notice of present) notice.toggleAttribute('data-floating', isHeld);
  };
  hold(true);
  const scrolled = scrollTops();
  const held = topsOf(controls, scrolled);
  hold(false);
  const flowing = topsOf(controls, scrolled);

  // Floating gains nothing where new content moves a control anyway. Progress floats even then,
  // because its end would otherwise move the control a second time.
  const isProgress = present.some((notice) => notice.classList.contains('busy'));
  const helps = (control: Element): boolean =>
    !isNear(held.get(control), flowing.get(control)) &&
    (isNear(held.get(control), tops.get(control)) ||
      (isProgress && !present.some((notice) => notice.contains(control))));
  const holds = wouldCollide || controls.some(helps);
  if (holds) {
    hold(true);
    for (const [page, scrollTop] of scrolled) page.scrollTop = scrollTop;
    present.forEach(floatNotice);
  } else dropGaps();
  for (const notice of present) if (holds || !notice.closest('.page')) letPressesThrough(notice);
}

function mayMoveControls(notice: HTMLElement, place: Place | undefined): boolean {
  const earlierHeight = place?.height ?? 0;
  if (!notice.isConnected) return earlierHeight > 0;
  const height = heightOf(notice);
  // A banner that stays grows upwards, above its own buttons. To float it would move those.
  if (height > 0 && earlierHeight > 0 && !notice.closest('.page')) return false;
  return height !== earlierHeight;
}

function leaveGap({ height, margin, parent, before }: Place): void {
  const gap = document.createElement('div');
  gap.style.cssText = `flex: none; height: ${height}px; margin: ${margin}`;
  const neighbour = before.find((node) => node.parentNode === parent);
  // Lit empties what lies after one of its comments at the next render.
  const next = neighbour instanceof Comment ? neighbour : neighbour?.nextSibling;
  parent?.insertBefore(gap, neighbour ? (next ?? null) : parent.firstChild);
  gaps.add(gap);
  // Once a press has landed, or the user is typing, no finger is on its way to a control.
  for (const type of ['click', 'keydown']) window.addEventListener(type, dropGaps, { once: true });
}

function dropGaps(): void {
  for (const gap of gaps) gap.remove();
  gaps.clear();
}

function letPressesThrough(notice: HTMLElement): void {
  notice.toggleAttribute('data-arriving', true);
  setTimeout(() => notice.toggleAttribute('data-arriving', false), REACTION_MS);
}

function scrollTops(): Map<Element, number> {
  return new Map(Array.from(document.querySelectorAll('.page'), (page) => [page, page.scrollTop]));
}

/** From the top of each one's page, so that the user's own scrolling does not count as a move. */
function topsOf(
  controls: readonly Element[],
  scrolled: ReadonlyMap<Element | null, number>,
): Map<Element, number> {
  const topOf = (control: Element): number =>
    control.getBoundingClientRect().top + (scrolled.get(control.closest('.page')) ?? 0);
  return new Map(controls.map((control) => [control, topOf(control)]));
}

function heightOf(notice: Element): number {
  return notice.getBoundingClientRect().height;
}

function isNear(a = NaN, b = NaN): boolean {
  return Math.abs(a - b) < 1;
}
