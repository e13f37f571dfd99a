import { msg, str } from '@lit/localize';
import { type Bytes, type Link, LinkError, type Output } from '../../io/transports/link.ts';
import type { PortSources } from '../../io/transports/port.ts';
import { transportOf } from '../../io/transports/table.ts';
import { pause } from '../../platform/waiting.ts';
import { Watched } from '../../platform/watched.ts';
import { Shell } from '../../io/remote-shell/shell.ts';
import { errorMessage, formatBytes } from '../../core/text/format.ts';
import type { LineFault } from '../../core/usb/cdc.ts';
import { Connection } from './connection.ts';
import { type Explanation, modemManager } from './failures.ts';
import { Keyboard } from './keyboard.ts';
import { LineControls } from './line-controls.ts';
import type { LogWriter } from './log/log-writer.ts';
import { ModemProbeWatch } from './modem-probe.ts';
import { Outbox, TYPING } from './outbox.ts';
import type { Profile } from './saved.ts';
import type { Screen, ScreenListener } from './screen.ts';
import { describeLine, type PortSettings } from './settings.ts';
import { Transcript } from './transcript.ts';
import { Transfers } from './transfers.ts';

const HAND_BACK_MS = 1000;

export interface SessionHost<S extends Screen> {
  readonly sources: PortSources;
  readonly createScreen: (listener: ScreenListener) => S;
  readonly now: () => number;
}

/** One tab of the console: a connection, its terminal and its log. */
export class Session<S extends Screen = Screen> {
  readonly name: Watched<string>;
  readonly settings: Watched<PortSettings>;
  /** Something that the user should know of, until they dismiss it. */
  readonly alert = new Watched<Explanation | undefined>(undefined);
  /** These change too often to be watched. */
  readonly traffic = { received: 0, sent: 0 };
  readonly faults = new Map<LineFault, number>();
  readonly screen: S;
  readonly connection: Connection;
  readonly line: LineControls;
  readonly outbox: Outbox;
  readonly keyboard: Keyboard;
  readonly transcript: Transcript;
  readonly transfers: Transfers;
  /** Lets the app's other parts run commands on this line. */
  readonly shell: Shell;
  /** Unlike `connection.link`, this stays set while the last bytes go out before a close. */
  private link: Link | undefined;
  /** The user logged in for the device's pages, so that login ends with the connection. */
  endsLogin = false;
  private isLeaving = false;
  private modemProbes = new ModemProbeWatch();

  constructor(
    { sources, createScreen, now }: SessionHost<S>,
    { name, address, settings }: Profile,
    readonly log: LogWriter,
  ) {
    this.name = new Watched(name);
    this.settings = new Watched(settings);
    this.connection = new Connection((at) => sources[at.route], address, {
      options: () => ({
        ...this.settings.value,
        size: this.screen.size,
        onFault: this.countFault,
        onWriteError: (error) => this.writeFailed(error),
      }),
      receive: (bytes) => this.receive(bytes),
      opened: (link) => this.opened(link),
      finish: () => this.finish(),
      ended: (problem) => this.ended(problem),
    });
    this.line = new LineControls(
      () => this.connection.link?.line,
      () => this.settings.value,
      this.warn,
    );
    this.outbox = new Outbox(this.output, (error) => this.reportUnsent(error));
    this.keyboard = new Keyboard(this);
    this.screen = createScreen({
      type: (keys) => this.keyboard.type(keys),
      paste: (text, isBracketed) => this.keyboard.paste(text, isBracketed),
      reply: (bytes) => this.keyboard.reply(bytes),
      resized: (size) => {
        log.resize(size);
        this.connection.link?.resize?.(size);
      },
    });
    this.screen.setTimestamps(settings.timestamps);
    this.transcript = new Transcript(this.screen, log, () => this.settings.value, now);
    this.transfers = new Transfers(this.transcript, this.output, this.warn);
    this.shell = new Shell({
      ...this.output,
      show: (bytes) => void this.transcript.output(bytes),
      note: (what) => this.transcript.note(what),
      isSending: () => this.isBusy,
      exec: () => this.link?.exec,
    });
  }

  get profile(): Profile {
    return {
      name: this.name.value,
      address: this.connection.address,
      settings: this.settings.value,
    };
  }

  /** Whether a paste, a file or a capture is under way. */
  get isBusy(): boolean {
    return this.outbox.isSending || this.transfers.current.value !== undefined;
  }

  change(changes: Partial<PortSettings>): void {
    const old = this.settings.value;
    const settings = { ...old, ...changes };
    this.settings.set(settings);
    this.screen.setTimestamps(settings.timestamps);
    const { link, address } = this.connection;
    const isRecoded = link?.line && describeLine(settings) !== describeLine(old);
    const { capabilities: can } = transportOf(address);
    const needsReopening =
      (can.reopensForCoding && isRecoded) ||
      (can.flowControl && settings.flowControl !== old.flowControl) ||
      (can.singlePackets && settings.singlePackets !== old.singlePackets);
    if (link && needsReopening) this.connection.connect();
    else if (isRecoded) void this.line.setCoding(settings);
    if (settings.dtr !== old.dtr || settings.rts !== old.rts) void this.line.setOutputs();
  }

  /** Forgets the modes that a dead program has left on. Nothing is sent to the device. */
  resetTerminal(): void {
    this.transcript.startOver();
    this.shell.forgetScreen();
  }

  /** Disconnects after everything that is queued has been sent. */
  disconnect(): Promise<void> {
    this.isLeaving = true;
    return this.connection.disconnect().finally(() => (this.isLeaving = false));
  }

  /** Ends the session for good, and cancels any paste or file that is being sent. */
  async close(): Promise<void> {
    if (this.outbox.isSending) this.outbox.cancel();
    await this.disconnect();
    this.log.flush();
    this.screen.dispose();
  }

  private receive(bytes: Bytes): Promise<unknown> | undefined {
    this.traffic.received += bytes.length;
    if (this.shell.takes(bytes) || this.transfers.takes(bytes)) return undefined;
    if (this.modemProbes.notices(bytes)) this.alert.set(modemManager(this.connection.address));
    return this.transcript.output(bytes);
  }

  private readonly output: Required<Output> = {
    write: async (bytes, onSent) => {
      if (!this.link) throw new LinkError('absent');
      this.modemProbes.stop();
      await this.link.write(bytes, (count) => {
        this.traffic.sent += count;
        onSent?.(count);
      });
    },
    discard: () => this.link?.discard?.(),
    confirm: () => this.link?.confirm?.(),
  };

  private opened(link: Link): void {
    this.link = link;
    this.transfers.receiver.reset();
    this.modemProbes = new ModemProbeWatch();
    const { dtr, rts } = this.settings.value;
    if (!dtr || !rts) void this.line.setOutputs();
    this.shell.opened();
    this.transcript.reset('Connected');
  }

  /** Ends the remote shell's loop first, because closing a serial port does not end its programs. */
  private async finish(): Promise<void> {
    if (this.shell.hasLine) {
      this.shell.interrupt();
      await Promise.race([
        new Promise<void>((resolve) => this.shell.giveWay(resolve)),
        pause(HAND_BACK_MS),
      ]);
    }
    await this.outbox.drain();
    // A serial line has no hang-up, so without a logout the next computer would get the shell.
    if (this.isLeaving && this.endsLogin && (await this.shell.logOut().catch(() => true)))
      this.warn(
        msg('The device is still logged in, as a program was running. Connect again to end it.'),
      );
  }

  private ended(problem: LinkError | undefined): void {
    this.link = undefined;
    this.shell.ended();
    this.transfers.sender?.cancel(msg('The connection ended.'));
    this.reportUnsent(new LinkError('absent'));
    this.outbox.clear();
    const isUnplug =
      problem?.code === 'absent' && !transportOf(this.connection.address).capabilities.hangsUp;
    const isLoss = problem && problem.code !== 'ssh-exited';
    this.transcript.reset(isLoss ? (isUnplug ? 'Unplugged' : 'Connection lost') : 'Disconnected');
  }

  private writeFailed(error: LinkError): void {
    if (this.shell.hasLine) this.shell.writeFailed(error);
    // A file protocol sends its block again.
    else if (!this.transfers.hasLine) {
      this.reportUnsent(error);
      this.outbox.cancel();
    }
  }

  private reportUnsent(error: unknown): void {
    const { progress } = this.outbox;
    const hasEnded = error instanceof LinkError && error.code === 'absent';
    const reason = hasEnded ? msg('The connection ended.') : errorMessage(error);
    if (progress && progress.label !== TYPING) {
      const { label, sent, total } = progress;
      this.warn(
        msg(str`${label} stopped after ${formatBytes(sent)} of ${formatBytes(total)}. ${reason}`),
      );
    } else if (!hasEnded) {
      // A key lost in an unplug is not worth a message, but one lost on a live line changes a command.
      this.warn(msg(str`The last of what you sent did not reach the device. ${reason}`));
    }
  }

  private readonly countFault = (fault: LineFault): void => {
    this.faults.set(fault, (this.faults.get(fault) ?? 0) + 1);
  };

  readonly warn = (cause: string): void => this.alert.set({ cause, fixes: [] });
}
