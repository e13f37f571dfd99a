import { errorName, toLinkError } from './link.ts';

/** Resolves with what the user chose in a browser's chooser, or with nothing if they closed it. */
export async function chosenOrNothing<T>(choosing: Promise<T>): Promise<T[]> {
  try {
    return [await choosing];
  } catch (error) {
    if (errorName(error) === 'NotFoundError') return [];
    throw toLinkError(error, 'blocked');
  }
}
