import { isWithin } from '../../../../core/configfs/folders.ts';

/**
 * The `repeat` keys of the form's cards and folders. A key follows its place through a rename, or
 * the row would be recreated and lose the focus, a click under way and its open folds.
 */
export class RowKeys {
  private readonly byPlace = new Map<string, symbol>();

  of(place: string): symbol {
    const key = this.byPlace.get(place) ?? Symbol(place);
    this.byPlace.set(place, key);
    return key;
  }

  move(from: string, to: string): void {
    for (const [place, key] of [...this.byPlace]) {
      if (!isWithin(place, from)) continue;
      this.byPlace.delete(place);
      this.byPlace.set(to + place.slice(from.length), key);
    }
  }
}
