import type { LinkError } from '../../io/transports/link.ts';
import type { PortAddress, PortSources } from '../../io/transports/port.ts';
import { Relay } from '../../io/transports/relay.ts';
import { serialPorts } from '../../io/transports/serial-ports.ts';
import { SshPorts } from '../../io/transports/ssh/ssh-ports.ts';
import { UsbPorts, WebUsbPorts } from '../../io/transports/usb-ports.ts';
import { UsbipBus } from '../../io/transports/usbip/bus.ts';
import { askBeforeLeaving } from '../../platform/leaving.ts';
import { ignore } from '../../platform/waiting.ts';
import type { Watched } from '../../platform/watched.ts';
import type { FeatureHost } from '../define.ts';
import { explain, type Explanation, type Surroundings, systemOf } from './failures.ts';
import { LogStore } from './log/log-store.ts';
import { PortList } from './port-list.ts';
import { defineSaved, type Saved } from './saved.ts';
import type { Screen, ScreenListener } from './screen.ts';
import { Tabs } from './tabs.ts';

/** About 80 columns fit a phone on its side, and 50 one that is upright. */
const TEXT_SIZES = { phone: 12, desktop: 15 };

export interface ConsoleServices<S extends Screen> {
  readonly sources: PortSources & {
    readonly usb: WebUsbPorts | undefined;
    readonly usbip: UsbPorts;
  };
  readonly ssh: SshPorts;
  readonly ports: PortList;
  readonly tabs: Tabs<S>;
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
  const { serial, usb } = window.navigator as Partial<Navigator>;
  const relay = new Relay({
    appUrl,
    token: relayToken,
    fetch: window.fetch.bind(window),
    WebSocket: window.WebSocket,
  });
  const ssh = new SshPorts(relay, userData, () => window.indexedDB);
  const sources = {
    ssh,
    serial: serial && serialPorts(serial),
    usb: usb && new WebUsbPorts(usb),
    usbip: new UsbPorts('usbip', new UsbipBus(() => relay.connect('usbip'))),
  };
  const logs = new LogStore(() => window.indexedDB);
  const tabs = new Tabs({ ...parts, sources, logs, now: Date.now });

  const flushLogs = (): void => tabs.all.value.forEach(({ log }) => log.flush());
  window.addEventListener('pagehide', () => {
    flushLogs();
    // A serial line does not hang up with the page, and would stay borrowed.
    for (const { shell } of tabs.all.value) shell.giveWay(ignore);
  });
  window.document.addEventListener('visibilitychange', flushLogs);
  window.addEventListener('beforeunload', flushLogs);
  // Ctrl+W rubs out a word in a shell, and a page cannot keep that key from the browser.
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
    ssh,
    ports: new PortList(sources, async (service) =>
      relayToken.value ? relay.target(service) : undefined,
    ),
    tabs,
    logs,
    saved: defineSaved(userData, isPhone ? TEXT_SIZES.phone : TEXT_SIZES.desktop),
    surroundings,
    explain: (error, address) => explain(error, address, surroundings),
  };
}
