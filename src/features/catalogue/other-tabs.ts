/** A live tab answers within a task or two. This leaves room for a busy phone. */
const ANSWER_WAIT_MS = 1500;

interface TabMessage {
  readonly type: 'stored' | 'who-is-syncing' | 'syncing';
  readonly id: string;
}

/**
 * Talks to the app's other tabs. Web Locks would be simpler, but Gecko 91 has none. Each message
 * names a catalogue by its id, so one about another deployment's own repository matches nothing.
 */
export class OtherTabs {
  /** The catalogue that this tab is syncing. */
  syncing: string | undefined;

  constructor(private readonly channel: BroadcastChannel) {
    this.on('who-is-syncing', (id) => {
      if (id === this.syncing) this.send('syncing', id);
    });
  }

  announceStored(id: string): void {
    this.send('stored', id);
  }

  onStored(listener: (id: string) => void): void {
    this.on('stored', listener);
  }

  areSyncing(id: string): Promise<boolean> {
    return new Promise((resolve) => {
      const stop = this.on('syncing', (theirs) => {
        if (theirs === id) resolve(true);
      });
      setTimeout(() => {
        stop();
        resolve(false);
      }, ANSWER_WAIT_MS);
      this.send('who-is-syncing', id);
    });
  }

  private send(type: TabMessage['type'], id: string): void {
    this.channel.postMessage({ type, id } satisfies TabMessage);
  }

  private on(type: TabMessage['type'], listener: (id: string) => void): () => void {
    const receive = ({ data }: MessageEvent<TabMessage>): void => {
      if (data.type === type) listener(data.id);
    };
    this.channel.addEventListener('message', receive);
    return () => {
      this.channel.removeEventListener('message', receive);
    };
  }
}
