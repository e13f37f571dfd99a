// One error in the YAML costs a package all its metadata in the other clients.
import { opensText, readLine, scalar } from '../../../chum/metadata-lines.ts';
import type { Entry, SourceBlock } from '../block.ts';
import { readYaml } from '../client-yaml.ts';
import { commentAfter, isNoText, isQuoted, isSyntax, quotedScalar } from '../values.ts';
import type { Place, DescriptionChecker } from './checker.ts';

const ALL_LOST = 'Chum GUI and Chum’s website then read none of the metadata';
const UNEXPANDED = /%\{[^{}]*\}/;

export function checkSyntax(checker: DescriptionChecker, block: SourceBlock): void {
  for (const entry of block.entries) {
    for (const at of [entry.at, ...entry.parts]) {
      const place = { at, key: entry.line.known?.name };
      checkCharacters(checker, place, entry);
      const isValue =
        at === entry.at ? entry.parts.length === 0 : readLine(checker.text(at)).bullet;
      if (isValue && !opensText(entry.line)) checkQuoting(checker, place, entry);
    }
  }
  const isExplained = checker.collector.all.some(({ code }) =>
    /^chum-(quote|indent|tab|colon|not-a-list|section-value)$/.test(code),
  );
  if (!isExplained) checkWhole(checker, block);
}

function checkCharacters(checker: DescriptionChecker, place: Place, entry: Entry): void {
  const text = checker.text(place.at);
  const built = checker.description.lines[place.at]?.built ?? '';
  const macro = UNEXPANDED.exec(built)?.[0];
  if (macro && text.includes(`%${macro}`)) {
    const message = `${macro} is written as text here, not as a macro. Laituri leaves such a value out.`;
    checker.warning('chum-escaped-macro', place, message, {
      label: 'Make it a macro',
      lines: [text.replace(`%${macro}`, () => macro)],
    });
  } else if (macro) {
    const cause =
      macro === '%{url}' ? 'The package has no URL' : `This file does not define ${macro}`;
    const effect = readLine(built).value.startsWith('%')
      ? `A value cannot start with %, and ${ALL_LOST}.`
      : 'The value is then wrong in every client.';
    checker.warning(
      'chum-unexpanded',
      place,
      `${cause}, so rpm leaves ${macro} as it is. ${effect}`,
    );
  }

  const value = readLine(built).value;
  if (value !== '~' && scalar(value).includes('~')) {
    const isAddress = entry.line.known?.shape.startsWith('url') ?? /^https?:/.test(value);
    const fix =
      isAddress && text.includes('~')
        ? { label: 'Write it as %7E', lines: [text.replaceAll('~', '%%7E')] }
        : undefined;
    checker.warning(
      'chum-tilde',
      place,
      'With a ~ in any value, Chum GUI loses all the metadata.',
      fix,
    );
  }
  const indent = text.slice(0, text.search(/\S/));
  if (/[^ ]/.test(indent)) {
    const fix = {
      label: 'Use spaces',
      lines: [indent.replaceAll('\t', '  ').replace(/[^ ]/g, ' ') + text.trimStart()],
    };
    checker.warning(
      'chum-tab',
      place,
      `YAML is indented with plain spaces only. ${ALL_LOST}.`,
      fix,
    );
  }
  const { key } = entry.line;
  if (place.at === entry.at && text.includes(`${key}:http`)) {
    const fix = { label: 'Add the space', lines: [text.replace(`${key}:`, `${key}: `)] };
    checker.warning('chum-colon', place, 'YAML knows a key by the space after its colon.', fix);
  }
}

function checkQuoting(checker: DescriptionChecker, place: Place, { line }: Entry): void {
  const text = checker.text(place.at).trimEnd();
  const written = readLine(text).value;
  const built = readLine(checker.description.lines[place.at]?.built ?? '').value;
  const shape = line.known?.shape;
  const mayBeFlow = shape !== 'text' && shape !== 'url' && /^[[{]/.test(built);
  if (isQuoted(built) || mayBeFlow || scalar(built) === '' || UNEXPANDED.test(built)) return;

  const plain = built.slice(0, built.length - commentAfter(built).length);
  const comment = commentAfter(written);
  const inQuotes = quotedScalar(written.slice(0, written.length - comment.length));
  const fix = {
    label: 'Quote it',
    lines: [text.slice(0, text.length - written.length) + inQuotes + comment],
  };
  if (/\s#/.test(plain))
    checker.warning(
      'chum-quote',
      place,
      'The other clients cut this value at the #, which opens a comment.',
      fix,
    );
  else if (isSyntax(plain))
    checker.warning(
      'chum-quote',
      place,
      `Without quotes, YAML takes part of this value for syntax. ${ALL_LOST}.`,
      fix,
    );
  else if (shape === 'text' && isNoText(plain))
    checker.warning(
      'chum-no-text',
      place,
      `Without quotes, Chum’s website takes ${plain} for a number, a date or a truth value.`,
      fix,
    );
}

function checkWhole(checker: DescriptionChecker, { start, end }: SourceBlock): void {
  const lines = checker.description.lines
    .slice(start, end)
    .map(({ built }, step) => ({ at: start + step, text: built.replace(/%\{[^{}]*\}/g, 'x') }))
    .filter(({ text }) => text.trim() !== '');
  const { error, pastLimit } = readYaml(lines.map(({ text }) => text).join('\n'));
  if (pastLimit)
    checker.warning('too-long-to-check', { at: start }, `${pastLimit} Its YAML is not checked.`);
  if (!error) return;
  let offset = 0;
  const { at = start } = lines.find(({ text }) => (offset += text.length + 1) > error.offset) ?? {};
  checker.warning(
    'chum-invalid-yaml',
    { at },
    `This is not valid YAML: ${error.message}. ${ALL_LOST}.`,
  );
}
