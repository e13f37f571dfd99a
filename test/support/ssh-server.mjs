// An SSH server on loopback that takes one account's password, and whose shell only greets.
import {
  NodeStream,
  SshAlgorithms,
  SshServerSession,
  SshSessionConfiguration,
} from '@microsoft/dev-tunnels-ssh';
import { tcpServer } from '../e2e/harness.ts';

/** `attempts` lists each user and password that a client has sent. */
export async function sshServer(account) {
  const hostKey = await SshAlgorithms.publicKey.ecdsaSha2Nistp256.generateKeyPair();
  const attempts = [];
  const server = await tcpServer((socket) => {
    const configuration = new SshSessionConfiguration();
    configuration.publicKeyAlgorithms.splice(
      0,
      Infinity,
      SshAlgorithms.publicKey.ecdsaSha2Nistp256,
    );
    const session = new SshServerSession(configuration);
    session.credentials = { publicKeys: [hostKey] };
    session.onAuthenticating((event) => {
      const { username: user, password } = event;
      if (password) attempts.push({ user, password });
      const isRight = user === account.user && password === account.password;
      event.authenticationPromise = Promise.resolve(isRight ? {} : null);
    });
    session.onChannelOpening(({ channel }) =>
      channel.onRequest((event) => {
        event.isAuthorized = true;
        if (event.requestType === 'shell') void channel.send(Buffer.from('Welcome\r\n$ '));
      }),
    );
    session.connect(new NodeStream(socket)).catch(() => socket.destroy());
  });
  return Object.assign(server, { attempts });
}
