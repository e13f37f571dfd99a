import type { DBSchema } from 'idb';
import { openFirstVersion } from '../../../platform/database.ts';
import { storageHealth } from '../../../platform/storage-health.ts';
import { base64Text } from '../../../core/text/base64.ts';
import { concatBytes } from '../../../core/text/bytes.ts';
import type { Bytes } from '../link.ts';

const KEY_TYPE = 'ecdsa-sha2-nistp256';

interface KeySchema extends DBSchema {
  keys: { key: 'own'; value: CryptoKeyPair };
}

export interface HostKey {
  /** Such as `ecdsa-sha2-nistp256`. */
  readonly type: string;
  readonly fingerprint: string;
}

/** As `ssh-keygen -l` prints it. */
export async function fingerprintOf(publicKey: Bytes): Promise<string> {
  const digest = new Uint8Array(await crypto.subtle.digest('SHA-256', publicKey));
  return `SHA256:${base64Text(digest).replaceAll('=', '')}`;
}

/** This browser's key for signing in. Its private half can be used, but never read, not even by us. */
export class BrowserKey {
  constructor(private readonly indexedDB: () => IDBFactory) {}

  /** Resolves with `undefined` until a key has been made, or where storage is denied. */
  async find(): Promise<CryptoKeyPair | undefined> {
    try {
      const database = await this.open();
      return await database.get('keys', 'own').finally(() => database.close());
    } catch {
      return undefined;
    }
  }

  /** The key's line for `authorized_keys`. The first call generates the key. */
  async publicLine(): Promise<string> {
    const { publicKey } = (await this.find()) ?? (await this.create());
    const point = new Uint8Array(await crypto.subtle.exportKey('raw', publicKey));
    const names = [KEY_TYPE, 'nistp256'].map((name) => new TextEncoder().encode(name));
    const fields = [...names, point].flatMap((field) => [
      Uint8Array.of(0, 0, 0, field.length),
      field,
    ]);
    return `${KEY_TYPE} ${base64Text(concatBytes(fields))} laituri`;
  }

  private async create(): Promise<CryptoKeyPair> {
    const algorithm = { name: 'ECDSA', namedCurve: 'P-256' };
    const pair = await crypto.subtle.generateKey(algorithm, false, ['sign', 'verify']);
    const database = await this.open();
    try {
      // The key must be on the disk before any device is told to trust it.
      const { store, done } = database.transaction('keys', 'readwrite', { durability: 'strict' });
      await Promise.all([store.add(pair, 'own'), done]);
      storageHealth.hasUserData.set(true);
      return pair;
    } catch (error) {
      // Another tab may have stored its key first.
      const theirs = await this.find();
      if (theirs) return theirs;
      throw error;
    } finally {
      database.close();
    }
  }

  private open(): ReturnType<typeof openFirstVersion<KeySchema>> {
    return openFirstVersion<KeySchema>(this.indexedDB, 'laituri-ssh', ['keys']);
  }
}
