import { visibleText } from '../../core/text/exact-text.ts';
import { truncate } from '../../core/text/truncate.ts';

/** Room for any USB string, and for any name that Linux gives a file. */
const NAME_CHARACTERS = 255;
/** Room for a message that quotes two printer ids, the actual and the expected. */
const PASSAGE_CHARACTERS = 2500;

/**
 * A name from a device or a file, cut short and on one line. Control characters and direction marks
 * are made visible, so it is safe in a page, a report or a pasted command.
 */
export function shownName(text: string): string {
  return visibleText(truncate(text, NAME_CHARACTERS));
}

/** Like `shownName`, for what may be several sentences or lines. */
export function shownPassage(text: string): string {
  return visibleText(truncate(text, PASSAGE_CHARACTERS), '\n\t');
}
