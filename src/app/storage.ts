import { askBeforeLeaving } from '../platform/leaving.ts';
import { Preferences } from '../platform/preferences.ts';
import { storageHealth } from '../platform/storage-health.ts';
import { UserData } from '../platform/user-data/user-data.ts';
import { type Watchable, when } from '../platform/watched.ts';
import { migrate } from './migration/migrate.ts';
import { Persistence } from './persistence.ts';

/** The browser's storage, as the app itself deals with it. */
export interface AppStorage {
  readonly userData: UserData;
  readonly preferences: Preferences;
  /** These last as long as the browser's tab. */
  readonly tabPreferences: Preferences;
  readonly persistence: Persistence;
}

/** `idle` resolves once the first screen has what it needs. */
export function startStorage(
  host: Window & typeof globalThis,
  visible: Watchable<boolean>,
  idle: () => Promise<unknown>,
): AppStorage {
  const preferences = new Preferences(host);
  const tabPreferences = new Preferences(host, 'sessionStorage');
  const indexedDB = (): IDBFactory => host.indexedDB;
  const userData = new UserData({
    indexedDB,
    channel: new host.BroadcastChannel('laituri-data'),
    migrate: (data) => migrate(data, { preferences, tabPreferences, indexedDB, idle }),
  });
  // A tab that was frozen, or whose neighbour was killed while it wrote, has missed a message.
  visible.subscribe(() => visible.value && void userData.refresh());
  askBeforeLeaving(host, () => userData.hasUnstoredChanges);

  const { storage } = host.navigator as Partial<Navigator>;
  const persistence = new Persistence(storage, preferences, Date.now);
  void when(storageHealth.hasUserData).then(() => persistence.askUnlessLately());
  return { userData, preferences, tabPreferences, persistence };
}
