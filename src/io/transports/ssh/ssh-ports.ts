import * as v from 'valibot';
import type { Collection } from '../../../platform/user-data/collection.ts';
import type { Setting } from '../../../platform/user-data/setting.ts';
import type { UserData } from '../../../platform/user-data/user-data.ts';
import { ignore } from '../../../platform/waiting.ts';
import type { Unsubscribe } from '../../../platform/watched.ts';
import { type Link, LinkError, type LinkOptions } from '../link.ts';
import type { Port, PortSource } from '../port.ts';
import type { Relay } from '../relay.ts';
import { BrowserKey, type HostKey } from './keys.ts';

const USUAL_USER = 'defaultuser';

/** The server's key is not the pinned one. Nothing has been sent to it. */
export class HostKeyError extends LinkError {
  constructor(
    readonly target: string,
    readonly offered: HostKey,
    readonly pinned: string | undefined,
  ) {
    super(pinned === undefined ? 'ssh-host-unknown' : 'ssh-host-changed');
  }
}

/** Whether the next try needs an answer from the user first. */
export function isSshQuestion({ code }: LinkError): boolean {
  return ['ssh-host-unknown', 'ssh-host-changed', 'ssh-sign-in', 'ssh-denied'].includes(code);
}

/** The one server that the launcher relays. What it needs of the user is asked between tries. */
export class SshPorts implements PortSource {
  /** Fingerprints, by `HOST:PORT`. */
  readonly pins: Collection<string>;
  readonly user: Setting<string>;
  readonly key: BrowserKey;
  private password: string | undefined;
  private port: Port | undefined;

  constructor(
    private readonly relay: Relay,
    userData: UserData,
    indexedDB: () => IDBFactory,
  ) {
    this.pins = userData.collection('ssh.hostKeys', v.string());
    this.user = userData.setting('ssh.user', v.string(), USUAL_USER);
    this.key = new BrowserKey(indexedDB);
  }

  async list(): Promise<Port[]> {
    const target = await this.relay.target('ssh');
    if (target === undefined) return [];
    if (this.port?.address.target !== target) {
      const open = (options: LinkOptions): Promise<Link> => this.open(target, options);
      this.port = { address: { route: 'ssh', target }, name: target, kind: 'ssh', open };
    }
    return [this.port];
  }

  onChange(): Unsubscribe {
    return ignore;
  }

  pin({ target, offered }: HostKeyError): void {
    this.pins.put(target, offered.fingerprint);
  }

  /** The password serves the next try, and is then forgotten. */
  signInAs(user: string, password: string): void {
    this.user.set(user);
    this.password = password || undefined;
  }

  private async open(target: string, { size }: LinkOptions): Promise<Link> {
    const { password } = this;
    this.password = undefined;
    const [{ openSshLink }, key] = await Promise.all([import('./ssh-link.ts'), this.key.find()]);
    return openSshLink(await this.relay.connect('ssh'), {
      user: this.user.value,
      password,
      key,
      size,
      checkHost: (offered) => {
        const pinned = this.pins.get(target);
        if (pinned !== offered.fingerprint) throw new HostKeyError(target, offered, pinned);
      },
    });
  }
}
