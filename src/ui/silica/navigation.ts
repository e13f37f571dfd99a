import * as v from 'valibot';
import { readAs } from '../../platform/schema.ts';
import { Watched } from '../../platform/watched.ts';
import type { Page } from './page.ts';
import type { View } from './view-state.ts';
import { newVisit, type Visit, type VisitMemory, VisitSchema } from './visits.ts';

/** Following links between packages could go on for ever, and each history entry holds its stack. */
const MAX_DEPTH = 50;
const AMEND_DELAY_MS = 200;

type HistoryMethod = 'pushState' | 'replaceState';

const EntrySchema = v.object({
  visits: v.pipe(v.array(VisitSchema), v.readonly(), v.nonEmpty()),
  /** The stack of the entry before this one, if the app has made both. */
  previous: v.pipe(v.array(v.string()), v.readonly()),
});

/**
 * The page stack. Every history entry holds its whole stack, so that the browser's back and forward
 * buttons, a reload and the app's own gestures all agree. The bottom page names the stack's section.
 */
export class Navigation {
  /** The hashes, bottom first. */
  readonly stack = new Watched<readonly string[]>([]);
  /** What is shown. It differs from the history entry only while an amendment waits. */
  private visits: readonly Visit[] = [];
  private entry: v.InferOutput<typeof EntrySchema> = { visits: [], previous: [] };
  private amendment: { method: HistoryMethod; timer: number } | undefined;
  /** Whether the browser has yet to answer the step back over a cleared search. */
  private isUndoingAmendment = false;

  constructor(
    private readonly host: Pick<Window, 'history' | 'location' | 'addEventListener'>,
    private readonly pageOf: (hash: string) => Pick<Page, 'key' | 'parents' | 'opensInOwnSection'>,
    private readonly memory: VisitMemory,
  ) {}

  /** The top page's hash. */
  get top(): string | undefined {
    return this.stack.value.slice(-1)[0];
  }

  start(): void {
    this.host.addEventListener('popstate', () => this.adoptEntry());
    this.adoptEntry();
  }

  /** What the visit at `depth` keeps. */
  viewAt(depth: number): View {
    return this.memory.viewOf(this.visits[depth] ?? newVisit(''));
  }

  /** Whether the page at `hash` is the bottom of the stack. */
  isInSection(hash: string): boolean {
    const [bottom] = this.visits;
    return bottom !== undefined && this.isSamePage(bottom.hash, hash);
  }

  /** Opens a page on top of the one at `depth`, closing any that were above that. */
  push(hash: string, depth = this.visits.length - 1): void {
    this.open(this.stackWith(this.visits.slice(0, depth + 1), newVisit(hash)));
  }

  /**
   * Returns to where the user left the section that starts at `hash`, or from within it to its
   * start. With `landing`, it opens that page of the section, unless the user is or was on it.
   */
  openSection(hash: string, landing?: string): void {
    const left = this.memory.sections.get(this.pageOf(hash).key) ?? [];
    if (landing && !left.some((visit) => this.isSamePage(visit.hash, landing)))
      this.open(this.stackWith([], newVisit(landing)));
    else if (!this.isInSection(hash)) this.open(left.length > 0 ? left : [newVisit(hash)]);
    else if (left.length > 1) this.open(left.slice(0, 1));
    else this.push(hash);
  }

  /** Swaps the top page for another, with no new history entry. The same page keeps its visit. */
  replace(hash: string): void {
    const [top] = this.visits.slice(-1);
    const visit = top && this.isSamePage(top.hash, hash) ? { ...top, hash } : newVisit(hash);
    this.commit('replaceState', this.stackWith(this.visits.slice(0, -1), visit));
  }

  /**
   * Like `replace`, for a value that is being typed; `isNewEntry` keeps the old one in history.
   * History follows at the next pause: each write forces a layout, and browsers limit their number.
   */
  amend(hash: string, isNewEntry: boolean): void {
    const [top = newVisit(hash)] = this.visits.slice(-1);
    const method = this.amendment?.method ?? (isNewEntry ? 'pushState' : 'replaceState');
    const visit = isNewEntry && !this.amendment ? this.memory.fork(top) : top;
    this.dropAmendment();
    this.amendment = { method, timer: setTimeout(() => this.writeAmendment(), AMEND_DELAY_MS) };
    this.show([...this.visits.slice(0, -1), { ...visit, hash }]);
  }

  /** Closes the page at `depth` and those above it. It never leaves the app. */
  back(depth = this.visits.length - 1): void {
    if (depth < 1) return;
    const below = this.visits.slice(0, depth);
    if (isStack(below, this.entry.previous)) this.stepBack();
    else this.commit('replaceState', below);
  }

  private open(visits: readonly Visit[]): void {
    if (isStack(visits, this.stack.value)) return;
    // The entry of a search that has just been cleared is free for the new page.
    const reusesEntry = this.amendmentRepeatsPrevious();
    if (!reusesEntry) this.writeAmendment();
    this.commit(reusesEntry ? 'replaceState' : 'pushState', visits);
  }

  private stackWith(below: readonly Visit[], visit: Visit): Visit[] {
    const { parents, opensInOwnSection } = this.pageOf(visit.hash);
    const [section] = parents;
    const startsAfresh =
      section === undefined ||
      below.length === 0 ||
      below.length >= MAX_DEPTH ||
      (opensInOwnSection && !this.isInSection(section));
    return [...(startsAfresh ? parents.map(newVisit) : below), visit];
  }

  private isSamePage(a: string, b: string): boolean {
    return this.pageOf(a).key === this.pageOf(b).key;
  }

  private amendmentRepeatsPrevious(): boolean {
    return this.amendment?.method === 'replaceState' && isStack(this.visits, this.entry.previous);
  }

  /** Two entries in a row never get the same stack, or Back would seem to do nothing. */
  private writeAmendment(): void {
    if (!this.amendment) return;
    if (this.amendmentRepeatsPrevious()) {
      this.isUndoingAmendment = true;
      this.stepBack();
    } else {
      const isUnchanged = isStack(this.entry.visits, this.stack.value);
      this.commit(isUnchanged ? 'replaceState' : this.amendment.method, this.visits);
    }
  }

  private dropAmendment(): void {
    clearTimeout(this.amendment?.timer);
    this.amendment = undefined;
  }

  private stepBack(): void {
    this.dropAmendment();
    // The browser answers later; a second call before then must not go back past the app.
    this.entry = { ...this.entry, previous: [] };
    this.host.history.back();
  }

  private adoptEntry(): void {
    const hasTypedOn = this.isUndoingAmendment && this.amendment !== undefined;
    this.isUndoingAmendment = false;
    const entry = readAs(EntrySchema, this.host.history.state);
    this.entry = entry ?? { visits: [], previous: [] };
    if (hasTypedOn) return;
    this.dropAmendment();
    if (entry) this.show(entry.visits);
    else this.commit('replaceState', this.stackWith([], newVisit(this.host.location.hash || '#/')));
  }

  private commit(method: HistoryMethod, visits: readonly Visit[]): void {
    this.dropAmendment();
    const previous = method === 'pushState' ? hashesOf(this.entry.visits) : this.entry.previous;
    this.entry = { visits, previous };
    this.host.history[method](this.entry, '', visits[visits.length - 1]?.hash);
    this.show(visits);
  }

  private show(visits: readonly Visit[]): void {
    this.visits = visits;
    if (visits[0]) this.memory.sections.set(this.pageOf(visits[0].hash).key, visits);
    this.stack.set(hashesOf(visits));
  }
}

function hashesOf(visits: readonly Visit[]): string[] {
  return visits.map(({ hash }) => hash);
}

function isStack(visits: readonly Visit[], hashes: readonly string[]): boolean {
  return visits.length === hashes.length && visits.every(({ hash }, at) => hash === hashes[at]);
}
