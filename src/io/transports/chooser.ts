import { errorName, toLinkError } from './link.ts';

/** What the user chose in one of the browser's choosers. Closing it is no failure. */
export async function chosenOrNothing<T>(choosing: Promise<T>): Promise<T[]> {
  try {
    return [await choosing];
  } catch (error) {
    if (errorName(error) === 'NotFoundError') return [];
    throw toLinkError(error, 'blocked');
  }
}
