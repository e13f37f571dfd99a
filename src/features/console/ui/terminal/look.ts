import type { ITerminalOptions, ITheme } from '@xterm/xterm';

const NAMES = ['Black', 'Red', 'Green', 'Yellow', 'Blue', 'Magenta', 'Cyan', 'White'];
/** The eight colours, then their bright forms. */
const PALETTES = {
  dark: '#1c2a35 #ff7a76 #6fdc8c #f0cf65 #6cb4ff #d99bff #5fdbe0 #d3dde3 #8a9aa6 #ffa39e #a0f0b4 #ffe79a #9fceff #e9c2ff #9cf0f2 #ffffff',
  light:
    '#101a20 #b3261e #1a7031 #7d5c00 #0b57c2 #8a2bb3 #006d77 #c4cdd2 #5a6770 #d0342c #217f3b #8c6800 #1f69d6 #a040c8 #007c87 #ffffff',
};

export interface Look {
  readonly textSize: number;
  readonly screenReader: boolean;
}

/** The options that follow the user's choices and the ambience around `element`. */
export function optionsFor({ textSize, screenReader }: Look, element: Element): ITerminalOptions {
  const style = getComputedStyle(element);
  const property = (name: string): string => style.getPropertyValue(name).trim();
  const colours = PALETTES[property('color-scheme') === 'light' ? 'light' : 'dark'].split(' ');
  const tint = (name: string, opacity: number): string => `rgba(${property(name)}, ${opacity})`;
  const theme: ITheme = {
    background: property('--ground'),
    foreground: tint('--ink-rgb', 1),
    cursor: tint('--highlight-rgb', 1),
    cursorAccent: property('--ground'),
    selectionBackground: tint('--highlight-rgb', 0.35),
    scrollbarSliderBackground: tint('--ink-rgb', 0.2),
    ...Object.fromEntries(
      NAMES.flatMap((name, at) => [
        [name.toLowerCase(), colours[at]],
        [`bright${name}`, colours[at + NAMES.length]],
      ]),
    ),
  };
  return {
    theme,
    fontFamily: property('--mono'),
    fontSize: textSize,
    screenReaderMode: screenReader,
  };
}
