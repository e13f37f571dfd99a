import { msg, str } from '@lit/localize';
import { type StorageFailure, storageFailureOf } from './storage-health.ts';

/** Why the browser did not store something, as a sentence. `thing` is such as "the log". */
export function storageProblem(error: unknown, thing: string): string {
  const failure = storageFailureOf(error);
  return failure === 'denied' && error instanceof Error
    ? msg(str`The browser does not let Laituri store ${thing} (${error.name}).`)
    : describeStorageFailure(failure, thing);
}

export function describeStorageFailure(failure: StorageFailure, thing: string): string {
  switch (failure) {
    case 'full':
      return msg(str`There is no room left to store ${thing}.`);
    case 'newer':
      return msg(str`The stored data belongs to a newer Laituri, so ${thing} is not stored.`);
    case 'erased':
      return msg(str`The browser has erased its copy of ${thing}.`);
    case 'denied':
      return msg(str`The browser does not let Laituri store ${thing}.`);
  }
}
