import type { Device } from '../../device/index.ts';
import { ignore } from '../../../platform/waiting.ts';
import type { Answer, Commands } from '../../../io/remote-shell/commands.ts';
import type { Script } from '../../../core/text/shell-quote.ts';

/** Stops a guide's command that hangs. Automatic tests have shorter limits of their own. */
const QUIET_MS = 120_000;

interface Session {
  readonly commands: Promise<Commands>;
  readonly interrupt: AbortController;
  readonly end: () => Promise<void>;
}

/**
 * The device's shell, as root if possible. It stays open until `close`, so it asks for one
 * password.
 */
export class DeviceShell {
  private session: Session | undefined;

  constructor(private readonly device: Pick<Device, 'use' | 'rootTool'>) {}

  /** Resolves once the shell is ready, which may need the user's password. */
  async open(signal: AbortSignal): Promise<void> {
    await this.withCommands(signal, () => Promise.resolve());
  }

  /** Aborting the signal sends Ctrl+C. */
  run(script: Script, signal: AbortSignal, onLine?: (line: string) => void): Promise<Answer> {
    return this.withCommands(signal, (commands) =>
      commands.run(script, { onLine, quietMs: QUIET_MS }),
    );
  }

  async close(): Promise<void> {
    const { session } = this;
    this.session = undefined;
    await session?.end();
  }

  private async withCommands<T>(
    signal: AbortSignal,
    job: (commands: Commands) => Promise<T>,
  ): Promise<T> {
    const { commands, interrupt } = (this.session ??= this.start());
    const abort = (): void => interrupt.abort();
    signal.addEventListener('abort', abort);
    if (signal.aborted) abort();
    try {
      return await job(await commands);
    } catch (error) {
      // Ctrl+C and a time-out also end the root shell, so the next command needs a new one.
      await this.close();
      throw error;
    } finally {
      signal.removeEventListener('abort', abort);
    }
  }

  private start(): Session {
    const interrupt = new AbortController();
    let release: () => void = ignore;
    const released = new Promise<void>((resolve) => (release = resolve));
    let used: Promise<unknown> = Promise.resolve();
    const commands = new Promise<Commands>((resolve, reject) => {
      const hold = (given: Commands): Promise<void> => {
        resolve(given);
        return released;
      };
      const asRoot = this.device.rootTool !== undefined;
      used = this.device.use(hold, { asRoot, signal: interrupt.signal }).catch(reject);
    });
    const end = async (): Promise<void> => {
      release();
      await used;
    };
    return { commands, interrupt, end };
  }
}
