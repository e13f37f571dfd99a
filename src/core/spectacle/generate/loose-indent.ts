/** More than any key of a Spectacle file is indented by. */
const INDENT = ' '.repeat(16);

/**
 * Spectacle's parser lets a value in quotes or brackets go on at any indentation, and YAML 1.2
 * does not. This indents such lines, which changes neither their meaning nor their numbers.
 */
export function indentContinuations(lines: readonly string[]): string {
  const open: Open = { quote: '', brackets: 0 };
  let blockColumn = Infinity;
  const indented = lines.map((line) => {
    if (open.quote || open.brackets > 0) {
      scan(line, open);
      return INDENT + line;
    }
    const [start = '', indent = ''] = /^([ -]*)(?:\w+: +)?/.exec(line) ?? [];
    if (line.trim() === '' || line.search(/\S/) > blockColumn) return line;
    const value = line.slice(start.length);
    blockColumn = /^[|>]/.test(value) ? indent.length - (start === indent ? 1 : 0) : Infinity;
    if (/^["'[{]/.test(value)) scan(value, open);
    return line;
  });
  return indented.join('\n');
}

interface Open {
  quote: string;
  brackets: number;
}

function scan(text: string, open: Open): void {
  for (let at = 0; at < text.length; at++) {
    const character = text.charAt(at);
    const startsWord = !/\w/.test(text.charAt(at - 1));
    if (open.quote === '"' && character === '\\') at++;
    else if (open.quote) open.quote = character === open.quote ? '' : open.quote;
    else if (character === '#' && startsWord) return;
    else if (`"'`.includes(character) && startsWord) open.quote = character;
    else if ('[{'.includes(character)) open.brackets++;
    else if (']}'.includes(character)) open.brackets--;
  }
}
