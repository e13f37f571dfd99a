import type { RepodataFault } from '../../core/rpm/repodata/error.ts';
import type { StorageFailure } from '../../platform/storage-health.ts';
import type { Source } from './source.ts';
import type { CatalogueHeader, Generation, StoredPart } from './store/records.ts';

export interface NamedBlob {
  readonly path: string;
  readonly file: Blob;
}

/** The one message that a sync worker gets. */
export interface SyncRequest {
  /** The key to store the catalogue under. */
  readonly id: string;
  readonly source: Source;
  /** The repository's address, or the files that the user handed over. */
  readonly from: string | readonly NamedBlob[];
  /** Read other.xml again even if its fault was in the file itself. */
  readonly retryChangelogs: boolean;
  /** Earlier drops of the same name. A later copy of one is stored in its place, not as `source`. */
  readonly namesakes?: readonly CatalogueHeader[];
}

export interface SyncProgress {
  readonly step: 'checking' | 'reading' | 'storing';
  /** From 0 to 1, where it is known. */
  readonly share?: number;
  /** The new list, which can be drawn while the rest is being stored. */
  readonly list?: StoredPart;
}

/** Why a sync failed. The page words it, and quotes a `message`, which is in English. */
export type SyncFailure =
  | { readonly fault: RepodataFault | 'internal'; readonly message: string }
  | { readonly fault: 'no-repository' }
  | { readonly fault: 'storage'; readonly cause: StorageFailure; readonly errorName: string };

export type SyncOutcome =
  | { readonly kind: 'unchanged'; readonly generation: string }
  | { readonly kind: 'stored' }
  /** Another tab stored the same source first. */
  | { readonly kind: 'overtaken' }
  /** Read, but not stored, and there is no older generation to show instead. */
  | { readonly kind: 'unsaved'; readonly generation: Generation; readonly failure: SyncFailure }
  | { readonly kind: 'failed'; readonly failure: SyncFailure }
  | { readonly kind: 'cancelled' };

export type WorkerMessage = { readonly progress: SyncProgress } | { readonly outcome: SyncOutcome };
