import { createContext } from '@lit/context';
import type { Feature, NavigationEntry, Status } from '../../features/define.ts';
import { type Watchable, Watched } from '../../platform/watched.ts';

export const TOOLS_HASH = '#/tools';

const TONES_BY_URGENCY: readonly Status['tone'][] = ['attention', 'busy', 'ok'];

/** A navigation entry, with the status that it has now. */
export type LiveEntry = Omit<NavigationEntry, 'status'> & { readonly status: Status | undefined };

export const entriesContext = createContext<Watchable<readonly LiveEntry[]>>(Symbol('entries'));

/**
 * Every feature's navigation entries. An entry has no status until its feature's services are in
 * `loaded`. The Tools page's entry takes the most urgent status among the tools.
 */
export function watchEntries(
  features: readonly Feature[],
  loaded: Watchable<ReadonlyMap<Feature, unknown>>,
): Watchable<readonly LiveEntry[]> {
  const all = features.flatMap(({ navigation = [] }) => navigation);
  const statuses = new Map<NavigationEntry, Watchable<Status | undefined>>();
  const statusOf = (entry: NavigationEntry): Status | undefined =>
    entry.href === TOOLS_HASH
      ? mostUrgent(all.filter(({ place }) => place === 'tools').map(statusOf))
      : statuses.get(entry)?.value;

  const entries = new Watched<readonly LiveEntry[]>([]);
  const publish = (): void => {
    entries.set(all.map((entry) => ({ ...entry, status: statusOf(entry) })));
  };
  const followLoaded = (): void => {
    for (const [{ navigation = [] }, services] of loaded.value)
      for (const entry of navigation) {
        if (!entry.status || statuses.has(entry)) continue;
        const status = entry.status(services);
        statuses.set(entry, status);
        status.subscribe(publish);
      }
    publish();
  };
  loaded.subscribe(followLoaded);
  followLoaded();
  return entries;
}

function mostUrgent(statuses: readonly (Status | undefined)[]): Status | undefined {
  return TONES_BY_URGENCY.map((tone) => statuses.find((each) => each?.tone === tone)).find(Boolean);
}
