import { msg } from '@lit/localize';
import * as v from 'valibot';
import type { Port } from '../../io/transports/port.ts';
import { plural } from '../../platform/plural.ts';
import { listOf, oneOf } from '../../platform/schema.ts';
import { ignore } from '../../platform/waiting.ts';
import { Watched } from '../../platform/watched.ts';
import { formatBytes } from '../../core/text/format.ts';
import type { LogStore } from './log/log-store.ts';
import { LogWriter } from './log/log-writer.ts';
import { type LogHeader, MAX_TOTAL_BYTES } from './log/records.ts';
import { type Profile, ProfileSchema } from './saved.ts';
import type { Screen } from './screen.ts';
import { Session, type SessionHost } from './session.ts';
import type { PortSettings } from './settings.ts';

export interface TabsHost<S extends Screen> extends SessionHost<S> {
  readonly logs: LogStore;
  /** Lasts as long as the browser's tab, reloads included. */
  readonly remembered: Watched<unknown>;
  readonly say: (sentence: string) => void;
}

const TabSchema = v.object({
  ...ProfileSchema.entries,
  logId: v.string(),
  isActive: oneOf([false, true]),
  isConnected: oneOf([false, true]),
});
type RememberedTab = v.InferOutput<typeof TabSchema>;

/** The open sessions. They belong to the window, not to a page, and come back after a reload. */
export class Tabs<S extends Screen = Screen> {
  readonly all = new Watched<readonly Session<S>[]>([]);
  /** There is no active tab while the user is choosing a port. */
  readonly active = new Watched<Session<S> | undefined>(undefined);
  /** Counts changes to the list of sessions, and to each one's name, state and transfer. */
  readonly changes = new Watched(0);
  private readonly restoring = new Set<Session<S>>();

  constructor(private readonly host: TabsHost<S>) {
    for (const tab of v.parse(listOf(TabSchema), host.remembered.value)) void this.restore(tab);
    this.all.subscribe(this.remember);
    this.all.subscribe(this.countChange);
    this.active.subscribe(this.remember);
  }

  /** Opens a tab. Without `port`, the tab waits for a port at the profile's address. */
  open(profile: Profile, port?: Port): void {
    const id = `${this.host.now()}-${Math.random().toString(36).slice(2)}`;
    const session = this.add(profile, id);
    this.active.set(session);
    session.connection.connect(port);
  }

  /** The tab that has this port open. */
  holderOf(port: Port): Session<S> | undefined {
    return this.all.value.find(
      ({ connection: { state } }) => state.value.phase === 'open' && state.value.port === port,
    );
  }

  /** Shows the tab that has the port open, or opens a new one. */
  openPort(port: Port, settings: PortSettings): void {
    const holder = this.holderOf(port);
    const name = port.kind ? `${port.name} ${port.kind}` : port.name;
    if (holder) this.active.set(holder);
    else this.open({ name, address: port.address, settings }, port);
  }

  /** The tab stays until its port is free. */
  async close(session: Session<S>): Promise<void> {
    this.restoring.delete(session);
    await session.close();
    const at = this.all.value.indexOf(session);
    const rest = this.all.value.filter((other) => other !== session);
    if (this.active.value === session) this.active.set(rest[at] ?? rest[at - 1]);
    this.all.set(rest);
  }

  writerOf(logId: string): LogWriter | undefined {
    return this.all.value.find(({ log }) => log.header.value.id === logId)?.log;
  }

  private add(profile: Profile, logId: string): Session<S> {
    const { logs, now } = this.host;
    const header: LogHeader = {
      id: logId,
      title: profile.name,
      startedAt: now(),
      updatedAt: now(),
      columns: 80,
      rows: 24,
      bytes: 0,
      isTrimmed: false,
    };
    const log = new LogWriter(logs, header, now, () => void this.pruneLogs());
    const session = new Session(this.host, profile, log);
    for (const source of [session.name, session.settings, session.connection.state])
      source.subscribe(this.remember);
    for (const source of [session.name, session.connection.state, session.transfers.current])
      source.subscribe(this.countChange);
    this.all.set([...this.all.value, session]);
    return session;
  }

  private async restore(tab: RememberedTab): Promise<void> {
    const session = this.add(tab, tab.logId);
    if (tab.isActive) this.active.set(session);
    if (tab.isConnected) this.restoring.add(session);
    await session.transcript.restore();
    if (this.restoring.delete(session)) session.connection.connect();
  }

  private async pruneLogs(): Promise<void> {
    const removed = await this.host.logs
      .prune((id) => this.writerOf(id) !== undefined)
      .catch(ignore);
    if (!removed?.length) return;
    const limit = formatBytes(MAX_TOTAL_BYTES);
    const message = msg(
      'one {Removed # old log, to keep the logs within {limit}} other {Removed # old logs, to keep the logs within {limit}}',
    );
    this.host.say(plural(removed.length, message, { limit }));
  }

  private readonly countChange = (): void => this.changes.set(this.changes.value + 1);

  private readonly remember = (): void => {
    this.host.remembered.set(
      this.all.value.map((session): RememberedTab => ({
        ...session.profile,
        logId: session.log.header.value.id,
        isActive: session === this.active.value,
        isConnected:
          this.restoring.has(session) || session.connection.state.value.phase !== 'closed',
      })),
    );
  };
}
