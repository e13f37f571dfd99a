import type { Bytes } from '../../io/transports/link.ts';

/** Bytes move into blobs at this size. The browser keeps those on disk when they are many. */
const BLOB_BYTES = 1024 * 1024;

/** Collects a device's output exactly as it comes, for a file. */
export class Capture {
  size = 0;
  private readonly blobs: Blob[] = [];
  private loose: Bytes[] = [];
  private looseSize = 0;

  receive(bytes: Bytes): void {
    this.size += bytes.length;
    this.looseSize += bytes.length;
    this.loose.push(bytes);
    if (this.looseSize < BLOB_BYTES) return;
    this.blobs.push(new Blob(this.loose));
    [this.loose, this.looseSize] = [[], 0];
  }

  toBlob(): Blob {
    return new Blob([...this.blobs, ...this.loose], { type: 'application/octet-stream' });
  }
}
