import { visibleText } from '../../core/text/exact-text.ts';
import { truncate } from '../../core/text/truncate.ts';

/** Room for any USB string, and for any name that Linux gives a file. */
const NAME_CHARACTERS = 255;
/** Room for a printer's id beside the one that it should have been. */
const PASSAGE_CHARACTERS = 2500;

/**
 * A name from a device or a file, on one line. Nothing in it acts on a terminal or turns the words
 * around it, so it can go into a page, a report or a command that is pasted.
 */
export function shownName(text: string): string {
  return visibleText(truncate(text, NAME_CHARACTERS));
}

/** Like `shownName`, for what may be several sentences or lines. */
export function shownPassage(text: string): string {
  return visibleText(truncate(text, PASSAGE_CHARACTERS), '\n\t');
}
