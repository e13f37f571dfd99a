import * as v from 'valibot';
import type { Preferences } from '../../platform/preferences.ts';
import { listOf } from '../../platform/schema.ts';
import type { View } from './view-state.ts';

/** Browsers keep about 50 history entries for a tab, and most of those share their lower pages. */
const MAX_VIEWS = 200;

export const VisitSchema = v.object({ id: v.string(), hash: v.string() });

/** One opening of a page. History entries that share a page of their stacks share its visit. */
export type Visit = Readonly<v.InferOutput<typeof VisitSchema>>;

const StoredSchema = v.object({
  views: listOf(v.tuple([v.string(), v.record(v.string(), v.unknown())])),
  sections: listOf(v.tuple([v.string(), v.array(VisitSchema)])),
});

export function newVisit(hash: string): Visit {
  return { id: Math.random().toString(36).slice(2), hash };
}

/**
 * How the user left each visit and each section. History entries cannot hold this themselves: by
 * the time that a page hears of Back or Forward, the entry that was left can no longer be written.
 */
export class VisitMemory {
  /** The last stack of each section, by the key of its bottom page. */
  readonly sections: Map<string, readonly Visit[]>;
  /** The least recently used is first. */
  private readonly views: Map<string, View>;

  constructor(host: Pick<Window, 'addEventListener'>, tabPreferences: Preferences) {
    const stored = tabPreferences.define('visits', StoredSchema, { views: [], sections: [] });
    const { views, sections } = stored.value;
    this.sections = new Map(sections);
    this.views = new Map(views.map(([id, view]) => [id, new Map(Object.entries(view))]));
    const save = (): void => {
      stored.set({
        views: Array.from(this.views, ([id, view]) => [id, Object.fromEntries(view)]),
        sections: Array.from(this.sections, ([key, visits]) => [key, [...visits]]),
      });
    };
    // A phone discards a tab in the background with no `pagehide`.
    for (const type of ['pagehide', 'visibilitychange']) host.addEventListener(type, save);
  }

  viewOf({ id }: Visit): View {
    const view = this.views.get(id) ?? new Map<string, unknown>();
    this.views.delete(id);
    this.views.set(id, view);
    const [oldest = ''] = this.views.keys();
    if (this.views.size > MAX_VIEWS) this.views.delete(oldest);
    return view;
  }

  /** A new visit that starts as this one is now. */
  fork(visit: Visit): Visit {
    const fork = newVisit(visit.hash);
    this.views.set(fork.id, new Map(this.viewOf(visit)));
    return fork;
  }
}
