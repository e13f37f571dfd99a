import { Watched } from '../../platform/watched.ts';
import { fieldsOf, stringsIn } from '../../core/text/json.ts';

/** Following links between packages could go on for ever, and each history entry holds its stack. */
const MAX_DEPTH = 50;
const AMEND_DELAY_MS = 200;

type HistoryMethod = 'pushState' | 'replaceState';

/**
 * The page stack, as a list of hashes. Every history entry holds its whole stack, so that the
 * browser's back and forward buttons, a reload and the app's own gestures all agree.
 */
export class Navigation {
  readonly stack = new Watched<readonly string[]>([]);
  /** Whether the previous history entry is this stack less its top page. */
  private parentIsPrevious = false;
  private amendment: { method: HistoryMethod; timer: number } | undefined;

  constructor(
    private readonly host: Pick<Window, 'history' | 'location' | 'addEventListener'>,
    private readonly parentsOf: (hash: string) => readonly string[],
  ) {}

  start(): void {
    this.host.addEventListener('popstate', () => {
      this.adoptEntry();
    });
    this.adoptEntry();
  }

  /** Opens a page on top of the one at `depth`, closing any that were above that. */
  push(hash: string, depth = this.stack.value.length - 1): void {
    const current = this.stack.value;
    const next = this.stackWith(current.slice(0, depth + 1), hash);
    if (next.join() === current.join()) return;
    this.writeAmendment();
    this.commit('pushState', next, next.slice(0, -1).join() === current.join());
  }

  /** Swaps the top page for another, with no new history entry. */
  replace(hash: string): void {
    const current = this.stack.value;
    const next = this.stackWith(current.slice(0, -1), hash);
    this.commit('replaceState', next, this.parentIsPrevious && next.length === current.length);
  }

  /**
   * Like `replace`, for a value that is being typed; `isNewEntry` keeps the old one in history.
   * History follows at the next pause: each write forces a layout, and browsers limit their number.
   */
  amend(hash: string, isNewEntry: boolean): void {
    clearTimeout(this.amendment?.timer);
    this.amendment = {
      method: this.amendment?.method ?? (isNewEntry ? 'pushState' : 'replaceState'),
      timer: setTimeout(() => this.writeAmendment(), AMEND_DELAY_MS),
    };
    this.stack.set([...this.stack.value.slice(0, -1), hash]);
  }

  /** Closes the page at `depth` and those above it. It never leaves the app. */
  back(depth = this.stack.value.length - 1): void {
    const current = this.stack.value;
    if (depth < 1) return;
    if (this.parentIsPrevious && depth === current.length - 1) {
      // The browser answers later; a second call before then must not go back past the app.
      this.parentIsPrevious = false;
      this.host.history.back();
    } else this.commit('replaceState', current.slice(0, depth), false);
  }

  private stackWith(below: readonly string[], hash: string): string[] {
    const parents = this.parentsOf(hash);
    if (parents.length === 0 || below.length === 0 || below.length >= MAX_DEPTH) {
      return [...parents, hash];
    }
    return [...below, hash];
  }

  private writeAmendment(): void {
    if (!this.amendment) return;
    const { method } = this.amendment;
    this.commit(method, this.stack.value, this.parentIsPrevious && method === 'replaceState');
  }

  private dropAmendment(): void {
    clearTimeout(this.amendment?.timer);
    this.amendment = undefined;
  }

  private adoptEntry(): void {
    this.dropAmendment();
    const hash = this.host.location.hash || '#/';
    const state = fieldsOf(this.host.history.state);
    const stack = stringsIn(state.stack);
    if (stack.length > 0) {
      this.parentIsPrevious = state.parentIsPrevious === true;
      this.stack.set(stack);
    } else this.commit('replaceState', [...this.parentsOf(hash), hash], false);
  }

  private commit(method: HistoryMethod, stack: readonly string[], parentIsPrevious: boolean): void {
    this.dropAmendment();
    this.parentIsPrevious = parentIsPrevious;
    this.host.history[method]({ stack, parentIsPrevious }, '', stack[stack.length - 1]);
    this.stack.set(stack);
  }
}
