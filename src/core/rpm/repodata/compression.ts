import { compressionOf, isWebPage } from '../../text/sniff.ts';
import { RepodataError } from './error.ts';

/** Tells how a repodata file is compressed, by its start. Throws if it is not one that can be read. */
export function readableCompression(head: Uint8Array, label: string): 'gzip' | 'zstd' | undefined {
  const compression = compressionOf(head);
  if (compression === 'gzip' || compression === 'zstd') return compression;
  if (compression) {
    throw new RepodataError(
      'unsupported',
      `${label} is packed with ${compression}. Laituri reads gzip, zstd and plain XML.`,
    );
  }
  if (isWebPage(head)) {
    throw new RepodataError(
      'web-page',
      `A web page came instead of ${label}. It may be an error page or a network's sign-in page.`,
    );
  }
  return undefined;
}
