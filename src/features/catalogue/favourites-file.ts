import { readNameList, writeNameList } from '../../core/rpm/name-list.ts';

const FAVOURITES = { format: 'laituri-favourites', noun: 'a list of Laituri favourites' };

export function writeFavouritesFile(names: readonly string[]): string {
  return writeNameList(FAVOURITES, names);
}

export function readFavouritesFile(bytes: Uint8Array): Promise<string[]> {
  return readNameList(FAVOURITES, bytes);
}
