// The part of @microsoft/dev-tunnels-ssh that is used. Its own types would give every page Node's globals.
import type { Buffer } from 'buffer/index.js';

type Event<T> = (listener: (event: T) => unknown) => unknown;

export interface KeyPair {
  readonly keyAlgorithmName: string;
  publicKey?: CryptoKey;
  privateKey?: CryptoKey;
  getPublicKeyBytes(): Promise<Buffer | null>;
}

interface Algorithm {
  readonly name: string;
}

export const SshAlgorithms: {
  readonly keyExchange: Record<'ecdhNistp256Sha256' | 'ecdhNistp384Sha384', Algorithm>;
  readonly publicKey: Record<
    | 'ecdsaSha2Nistp256'
    | 'ecdsaSha2Nistp384'
    | 'ecdsaSha2Nistp521'
    | 'rsaWithSha256'
    | 'rsaWithSha512',
    Algorithm & { createKeyPair(): KeyPair }
  >;
};

export class SshSessionConfiguration {
  readonly keyExchangeAlgorithms: Algorithm[];
  readonly publicKeyAlgorithms: Algorithm[];
  readonly protocolExtensions: string[];
}

export abstract class BaseStream {
  protected onData(data: Buffer): void;
  protected onEnd(): void;
  abstract write(data: Buffer): Promise<void>;
  abstract close(): Promise<void>;
}

export interface SshDataWriter {
  writeString(value: string, encoding: 'ascii'): void;
  writeBinary(value: Buffer): void;
  writeUInt32(value: number): void;
}

export interface CancellationToken {
  readonly isCancellationRequested: boolean;
  readonly onCancellationRequested: Event<unknown>;
}

export const CancellationToken: { readonly None: CancellationToken };

export abstract class ChannelMessage {
  recipientChannel: number;
  abstract get messageType(): number;
}

export class ChannelRequestMessage {
  constructor(requestType: string, wantReply: boolean);
  protected onWrite(writer: SshDataWriter): void;
}

export class SessionRequestMessage {
  requestType: string;
  wantReply: boolean;
}

export interface SshChannel {
  readonly remoteChannelId: number;
  readonly isClosed: boolean;
  readonly onDataReceived: Event<Buffer>;
  readonly onExtendedDataReceived: Event<{ readonly data: Buffer }>;
  readonly onClosed: Event<{ readonly exitStatus?: number }>;
  request(message: ChannelRequestMessage): Promise<boolean>;
  send(data: Buffer, cancellation?: CancellationToken): Promise<void>;
  adjustWindow(bytes: number): void;
  dispose(): void;
}

export class SshClientSession {
  constructor(configuration: SshSessionConfiguration);
  readonly onAuthenticating: Event<{
    readonly publicKey: KeyPair | null;
    authenticationPromise?: Promise<object | null>;
  }>;
  connect(stream: BaseStream): Promise<void>;
  authenticateServer(): Promise<boolean>;
  authenticateClient(credentials: {
    username: string;
    password?: string | undefined;
    publicKeys: KeyPair[];
  }): Promise<boolean>;
  openChannel(): Promise<SshChannel>;
  request(message: SessionRequestMessage): Promise<boolean>;
  sendMessage(message: ChannelMessage): Promise<void>;
  dispose(): void;
}
