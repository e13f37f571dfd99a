import {
  type Bytes,
  type Link,
  LinkError,
  type LinkErrorCode,
  type LinkOptions,
  toLinkError,
} from '../../io/transports/link.ts';
import type { Port, PortAddress, PortSource } from '../../io/transports/port.ts';
import { ignore, pause, TaskQueue } from '../../platform/waiting.ts';
import { Watched } from '../../platform/watched.ts';
import { PortFinder } from './port-finder.ts';

const RETRY_MS = 1000;
/** Lets udev set a new port's permissions, and the other ports of its device appear. */
const SETTLE_MS = 250;
/** A refusal is often over in a moment, so it is shown only once it has come this many times. */
const QUIET_REFUSALS = 2;
/** After these errors, another try fails in the same way until the user acts. */
const NEEDS_THE_USER: readonly LinkErrorCode[] = [
  'no-api',
  'open-here',
  'bad-settings',
  'ssh-host-unknown',
  'ssh-host-changed',
  'ssh-sign-in',
  'ssh-denied',
  'ssh-failed',
];

export type ConnectionState =
  | { readonly phase: 'connecting' | 'closing' }
  | { readonly phase: 'open'; readonly link: Link; readonly port: Port }
  /** `waiting` keeps trying, and `closed` does not. */
  | { readonly phase: 'waiting' | 'closed'; readonly problem?: LinkError | undefined };

export interface ConnectionOwner {
  options(): LinkOptions & { readonly reconnect: boolean };
  /** The next read waits for the promise, if there is one. */
  receive(bytes: Bytes): Promise<unknown> | undefined;
  opened(link: Link): void;
  /** The user is closing the link. It stays open, and is read, until this resolves. */
  finish(): Promise<void>;
  /** `problem` is absent where the user closed it. */
  ended(problem: LinkError | undefined): void;
}

/** Keeps one port open and read, through unplugs and reboots. */
export class Connection {
  readonly state = new Watched<ConnectionState>({ phase: 'closed' });
  readonly isOpen = new Watched(false);
  private finder: PortFinder;
  private stopping = new AbortController();
  private readonly queue = new TaskQueue();

  constructor(
    private readonly sourceOf: (address: PortAddress) => PortSource | undefined,
    public address: PortAddress,
    private readonly owner: ConnectionOwner,
  ) {
    this.finder = new PortFinder(sourceOf(address), address);
    this.state.subscribe(() => this.isOpen.set(this.link !== undefined));
  }

  get link(): Link | undefined {
    const state = this.state.value;
    return state.phase === 'open' ? state.link : undefined;
  }

  /** Opens that port, or else the one at the address as soon as it is there. Closes first. */
  connect(port?: Port): void {
    void this.disconnect();
    const { signal } = (this.stopping = new AbortController());
    void this.queue.run(async () => {
      if (signal.aborted) return;
      if (port) {
        this.address = port.address;
        this.finder = new PortFinder(this.sourceOf(port.address), port.address);
      }
      this.state.set({ phase: 'connecting' });
      const problem = await this.run(port, signal);
      this.state.set({ phase: 'closed', problem });
    });
  }

  /** Resolves, and shows as closed, only once the port can be opened again. */
  disconnect(): Promise<void> {
    if (this.state.value.phase !== 'closed') this.state.set({ phase: 'closing' });
    this.stopping.abort();
    return this.queue.run(() => Promise.resolve());
  }

  /** Resolves with the reason for giving up, unless the user stopped it. */
  private async run(chosen: Port | undefined, signal: AbortSignal): Promise<LinkError | undefined> {
    const isStopped = (): boolean => signal.aborted;
    for (let refusals = 0, isFirst = true; ; isFirst = false) {
      if (!isFirst) await this.nextChance(signal);
      if (isStopped()) break;
      let problem: LinkError | undefined;
      try {
        const port = chosen ?? (await this.finder.find());
        chosen = undefined;
        await this.finder.remember(port);
        if (isStopped()) break;
        problem = await this.use(await port.open(this.owner.options()), port, signal);
        refusals = 0;
        if (!this.owner.options().reconnect || problem?.code === 'ssh-exited') return problem;
      } catch (error) {
        problem = toLinkError(error, 'transfer-failed');
        if (NEEDS_THE_USER.includes(problem.code)) return problem;
        const isRefusal = problem.code !== 'absent' && problem.code !== 'ambiguous';
        refusals = isRefusal ? refusals + 1 : 0;
        if (isRefusal && refusals <= QUIET_REFUSALS) continue;
      }
      if (!isStopped()) this.state.set({ phase: 'waiting', problem });
    }
    return undefined;
  }

  /** Reads until the link ends, and closes it. */
  private async use(link: Link, port: Port, signal: AbortSignal): Promise<LinkError | undefined> {
    const close = (): void => void this.owner.finish().then(() => link.close());
    const stopWatching = this.sourceOf(port.address)?.onChange(() => {
      this.finder.remember(port).catch(ignore);
    });
    const isOpened = !signal.aborted;
    let problem = new LinkError('absent');
    signal.addEventListener('abort', close);
    try {
      if (isOpened) {
        this.state.set({ phase: 'open', link, port });
        this.owner.opened(link);
        for (let bytes; (bytes = await link.read());) await this.owner.receive(bytes);
      }
    } catch (error) {
      problem = toLinkError(error, 'transfer-failed');
    }
    signal.removeEventListener('abort', close);
    stopWatching?.();
    const reason = signal.aborted ? undefined : problem;
    this.state.set({ phase: 'closing' });
    if (isOpened) this.owner.ended(reason);
    await link.close();
    return reason;
  }

  private async nextChance(signal: AbortSignal): Promise<void> {
    const change = new AbortController();
    const wake = (): void => change.abort();
    const stopWatching = this.sourceOf(this.address)?.onChange(wake);
    signal.addEventListener('abort', wake);
    if (!signal.aborted) await pause(RETRY_MS - SETTLE_MS, change.signal);
    signal.removeEventListener('abort', wake);
    stopWatching?.();
    await pause(SETTLE_MS, signal);
  }
}
