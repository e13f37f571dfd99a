import { msg } from '@lit/localize';
import {
  type KeyPair,
  SshAlgorithms,
  SshClientSession,
  SshSessionConfiguration,
} from '@microsoft/dev-tunnels-ssh';
import { LinkError } from '../link.ts';
import { fingerprintOf, type HostKey } from './keys.ts';

export interface SignIn {
  readonly user: string;
  readonly password: string | undefined;
  readonly key: CryptoKeyPair | undefined;
  /** Throws unless the server may be trusted. */
  readonly checkHost: (offered: HostKey) => void;
}

export function createSession(): SshClientSession {
  const { keyExchange, publicKey } = SshAlgorithms;
  const configuration = new SshSessionConfiguration();
  const replace = <T>(list: T[], items: T[]): unknown => list.splice(0, list.length, ...items);
  replace(configuration.keyExchangeAlgorithms, [
    keyExchange.ecdhNistp256Sha256,
    keyExchange.ecdhNistp384Sha384,
  ]);
  // This order decides which of a server's keys is pinned, so it must not change.
  replace(configuration.publicKeyAlgorithms, [
    publicKey.ecdsaSha2Nistp256,
    publicKey.ecdsaSha2Nistp384,
    publicKey.ecdsaSha2Nistp521,
    publicKey.rsaWithSha512,
    publicKey.rsaWithSha256,
  ]);
  return new SshClientSession(configuration);
}

/** No user name or password is sent before the server's key has been accepted. */
export async function signIn(
  session: SshClientSession,
  { user, password, key, checkHost }: SignIn,
): Promise<void> {
  session.onAuthenticating((event) => {
    event.authenticationPromise = describe(event.publicKey).then((offered) => {
      checkHost(offered);
      return offered;
    });
  });
  if (!(await session.authenticateServer())) throw new LinkError('ssh-failed');
  if (!key && !password) throw new LinkError('ssh-sign-in');
  const publicKeys = key
    ? [Object.assign(SshAlgorithms.publicKey.ecdsaSha2Nistp256.createKeyPair(), key)]
    : [];
  if (!(await session.authenticateClient({ username: user, password, publicKeys })))
    throw new LinkError(password ? 'ssh-denied' : 'ssh-sign-in');
}

async function describe(key: KeyPair | null): Promise<HostKey> {
  const bytes = await key?.getPublicKeyBytes();
  if (!key || !bytes) throw new LinkError('ssh-failed', msg('The server showed no key.'));
  return { type: key.keyAlgorithmName, fingerprint: await fingerprintOf(Uint8Array.from(bytes)) };
}
