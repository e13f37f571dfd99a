import { ignore } from '../../platform/waiting.ts';
import { Watched } from '../../platform/watched.ts';
import { type DbusSignal, parseSignals } from '../../core/sailfish/dbus-text.ts';
import { INTERFACE } from '../../core/sailfish/usb-moded/api.ts';
import type { Commands } from '../../io/remote-shell/commands.ts';
import { decodeExactly } from '../../core/text/exact-text.ts';
import { sh } from '../../core/text/shell-quote.ts';
import type { Device } from './device.ts';

const KEPT_SIGNALS = 100;

/** Starts dbus-monitor into a file. Both are removed when the command loop (`$$`) exits. */
const START = sh`f=$(mktemp) || exit
  (trap '' HUP
    dbus-monitor --system ${`type='signal',interface='${INTERFACE}'`} >"$f" & m=$!
    while kill -0 $$; do sleep 1; done; kill $m; rm -f "$f") </dev/null >/dev/null 2>&1 3>&- &
  printf %s "$f"`;

/** usb-moded's signals. They are gathered on the device, so the shell stays free for commands. */
export class SignalLog {
  /** The newest first. */
  readonly signals = new Watched<readonly DbusSignal[]>([]);
  private monitor: { readonly file: string; offset: number } | undefined;
  private isPolling = false;

  constructor(readonly device: Device) {}

  async poll(): Promise<void> {
    const { shell } = this.device;
    if (this.isPolling || shell.state.value !== 'ready' || shell.isBusy.value) return;
    this.isPolling = true;
    await shell.use((commands) => this.fetch(commands)).catch(ignore);
    this.isPolling = false;
  }

  private async fetch(commands: Commands): Promise<void> {
    const { monitor } = this;
    this.monitor = undefined;
    if (!monitor) {
      this.monitor = { file: await commands.read(START), offset: 0 };
      // Something may have happened while nobody listened.
      this.device.moded.expire();
      return;
    }
    const bytes = await commands.readBytes(sh`tail -c ${`+${monitor.offset + 1}`} ${monitor.file}`);
    this.monitor = { ...monitor, offset: monitor.offset + bytes.length };
    const fresh = parseSignals(decodeExactly(bytes), INTERFACE);
    if (fresh.length === 0) return;
    this.signals.set([...fresh.reverse(), ...this.signals.value].slice(0, KEPT_SIGNALS));
    this.device.moded.expire();
  }
}
