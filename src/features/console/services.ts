import type { LinkError } from '../../io/transports/link.ts';
import type { PortAddress } from '../../io/transports/port.ts';
import { Relay } from '../../io/transports/relay.ts';
import { createSources, type TransportSources } from '../../io/transports/table.ts';
import { askBeforeLeaving } from '../../platform/leaving.ts';
import { ignore } from '../../platform/waiting.ts';
import type { Watchable, Watched } from '../../platform/watched.ts';
import type { FeatureHost, Status } from '../define.ts';
import { explain, type Explanation, type Surroundings, systemOf } from './failures.ts';
import { LogStore } from './log/log-store.ts';
import { PortList } from './port-list.ts';
import { defineSaved, type Saved } from './saved.ts';
import type { Screen, ScreenListener } from './screen.ts';
import { connectionStatus } from './status.ts';
import { Tabs } from './tabs.ts';

/** About 80 columns fit a phone on its side, and 50 one that is upright. */
const TEXT_SIZES = { phone: 12, desktop: 15 };

export interface ConsoleServices<S extends Screen> {
  readonly sources: TransportSources;
  readonly ssh: TransportSources['ssh'];
  readonly ports: PortList;
  readonly tabs: Tabs<S>;
  readonly status: Watchable<Status | undefined>;
  readonly logs: LogStore;
  readonly saved: Saved;
  readonly surroundings: Surroundings;
  readonly explain: (error: LinkError, address: PortAddress) => Explanation;
}

export function createServices<S extends Screen>(
  { window, appUrl, userData, relayToken }: FeatureHost,
  parts: {
    readonly remembered: Watched<unknown>;
    readonly createScreen: (listener: ScreenListener) => S;
    readonly say: (sentence: string) => void;
  },
): ConsoleServices<S> {
  const relay = new Relay({
    appUrl,
    token: relayToken,
    fetch: window.fetch.bind(window),
    WebSocket: window.WebSocket,
  });
  const indexedDB = (): IDBFactory => window.indexedDB;
  const sources = createSources({ navigator: window.navigator, relay, userData, indexedDB });
  const logs = new LogStore(indexedDB);
  const tabs = new Tabs({ ...parts, sources, logs, now: Date.now });

  const flushLogs = (): void => tabs.all.value.forEach(({ log }) => log.flush());
  window.addEventListener('pagehide', () => {
    flushLogs();
    // A serial line does not hang up when the page closes, so the shell's loop must be ended.
    for (const { shell } of tabs.all.value) shell.giveWay(ignore);
  });
  window.document.addEventListener('visibilitychange', flushLogs);
  window.addEventListener('beforeunload', flushLogs);
  // Ctrl+W erases a word in a shell, but it also closes the tab, and a page cannot prevent that.
  askBeforeLeaving(window, () =>
    tabs.all.value.some(
      ({ isBusy, connection }) => isBusy || connection.state.value.phase !== 'closed',
    ),
  );

  const isPhone = window.matchMedia('(pointer: coarse) and (max-width: 60rem)').matches;
  const surroundings = {
    system: systemOf(window.navigator.userAgent),
    isSecure: window.isSecureContext,
  };
  return {
    sources,
    ssh: sources.ssh,
    ports: new PortList(sources, async (service) =>
      relayToken.value ? relay.target(service) : undefined,
    ),
    tabs,
    status: connectionStatus(tabs),
    logs,
    saved: defineSaved(userData, isPhone ? TEXT_SIZES.phone : TEXT_SIZES.desktop),
    surroundings,
    explain: (error, address) => explain(error, address, surroundings),
  };
}
