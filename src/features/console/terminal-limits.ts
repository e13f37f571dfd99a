// xterm.js takes a device at its word. Without these, a few bytes would freeze the page or fill its
// memory, and do so again after each reload, when the log is shown.
import { Unicode11Addon } from '@xterm/addon-unicode11';
import type { IUnicodeVersionProvider, Terminal } from '@xterm/headless';

/** More than any screen has rows or columns. */
const MAX_COUNT = 1000;
/** Repeat, insert and delete lines, scroll up and down, tab on and back. Each loops over its count. */
const COUNTED_COMMANDS = 'bLMSTIZ';
/** Unicode's stream-safe limit. Marks share one cell, so the scrollback does not limit them. */
const MAX_COMBINING_MARKS = 30;
const REPLACEMENT = 0xfffd;
const HYPERLINK = 8;
const MAX_HYPERLINK_CHARACTERS = 4096;

/** What the screen's emulator and the log's have in common. */
type Emulator = Pick<Terminal, 'buffer' | 'cols' | 'parser' | 'unicode'>;

export function limitTerminal(terminal: Emulator): void {
  dropHarmfulSequences(terminal);
  useBoundedUnicode(terminal);
}

/** A handler that returns true has dealt with the sequence, and the terminal's own is not called. */
function dropHarmfulSequences(terminal: Emulator): void {
  const { parser, buffer } = terminal;
  for (const final of COUNTED_COMMANDS)
    parser.registerCsiHandler({ final }, ([count]) => Number(count) > MAX_COUNT);
  parser.registerOscHandler(HYPERLINK, ({ length }) => length > MAX_HYPERLINK_CHARACTERS);
  // Erasing up to the very last cell throws in xterm.js 6.0.0, which then takes no more output.
  for (const id of [{ final: 'J' }, { prefix: '?', final: 'J' }])
    parser.registerCsiHandler(id, ([part]) => {
      const { cursorX, cursorY } = buffer.active;
      return part === 1 && cursorX + 1 >= terminal.cols && !buffer.active.getLine(cursorY + 1);
    });
}

/** Unicode 11's widths, except that a mark past the limit takes a cell of its own. */
function useBoundedUnicode({ unicode }: Emulator): void {
  let marks = 0;
  const register = (widths: IUnicodeVersionProvider): void => {
    unicode.register({
      version: widths.version,
      wcwidth: (code) => widths.wcwidth(code),
      charProperties(code, preceding) {
        marks = widths.wcwidth(code) === 0 ? marks + 1 : 0;
        return widths.charProperties(marks > MAX_COMBINING_MARKS ? REPLACEMENT : code, preceding);
      },
    });
    unicode.activeVersion = widths.version;
  };
  // eslint-disable-next-line @typescript-eslint/no-unsafe-class-instance-assignment -- the addon gives its table only to what it takes for a terminal
  new Unicode11Addon().activate({ unicode: { register } } as Parameters<
    Unicode11Addon['activate']
  >[0]);
}
