// The list of the files that `mirror` wrote. It removes or replaces no other.
import { createHash } from 'node:crypto';
import { createReadStream } from 'node:fs';
import { staysInFolder } from '../../core/text/web-url.ts';
import { codeOf } from '../system-error.ts';

export const MANIFEST_NAME = '.laituri-mirror';
const VERSION = 1;

/**
 * The SHA-256 of each file, by its path in the site. While an update is put in place, a file has
 * both its old and its new one. A file that matches none has been changed by somebody else.
 */
export type Manifest = Map<string, readonly string[]>;

export function writeManifest(manifest: Manifest): string {
  const files = Object.fromEntries([...manifest].sort(([a], [b]) => (a < b ? -1 : 1)));
  return `${JSON.stringify({ version: VERSION, files })}\n`;
}

/** `undefined` if the text is damaged, or a later release's. */
export function parseManifest(text: string): Manifest | undefined {
  try {
    const { version, files } = JSON.parse(text) as { version: unknown; files: Record<string, []> };
    const entries = Object.entries(files);
    const isSound = entries.every(([path, hashes]) => staysInFolder(path) && Array.isArray(hashes));
    return version === VERSION && isSound ? new Map(entries) : undefined;
  } catch {
    return undefined;
  }
}

export function hashOf(content: string | Uint8Array): string {
  return createHash('sha256').update(content).digest('hex');
}

/** `undefined` if there is no such file. */
export async function hashOfFile(path: string): Promise<string | undefined> {
  const hash = createHash('sha256');
  try {
    for await (const bytes of createReadStream(path)) hash.update(bytes as Buffer);
  } catch (error) {
    if (codeOf(error) === 'ENOENT') return undefined;
    throw error;
  }
  return hash.digest('hex');
}
