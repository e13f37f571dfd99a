import { METADATA_KEYS } from '../../../chum/metadata-keys.ts';
import { flowParts, readLine, scalar } from '../../../chum/metadata-lines.ts';
import { withinOneTypo } from '../../../text/spelling.ts';
import { type Entry, prefixOf, type SourceBlock } from '../block.ts';
import { FIELD_NAMES, valuesIn } from '../fields.ts';
import { CHILD_INDENT, unfolded } from '../sections.ts';
import { writeValue, macrosIn, unescaped } from '../values.ts';
import type { Fix, Place, DescriptionChecker } from './checker.ts';

/** The names of the format's version 0, and whether every client still reads them. */
const OLD_NAMES = new Map([
  ['PackageName', true],
  ['Icon', true],
  ['Url', true],
  ['PackagerName', false],
]);
/** What people write, thinking of a spec's tags or of AppStream. */
const MISTAKEN_NAMES = new Map([
  ['name', 'Title'],
  ['developer', 'DeveloperName'],
  ['author', 'DeveloperName'],
  ['packager', 'PackagedBy'],
  ['category', 'Categories'],
  ['logo', 'PackageIcon'],
]);

export function checkKeys(checker: DescriptionChecker, block: SourceBlock): void {
  const seen = new Map<string, Entry>();
  for (const entry of block.entries) {
    const { known } = entry.line;
    const place = { at: entry.at, key: known?.name };
    if (!known) {
      checkUnknown(checker, entry);
      // Left as an item among siblings that are fixed, it would make the YAML invalid.
      if (entry.parent?.line.known) checkUnder(checker, entry, place, entry.parent);
      continue;
    }
    checkName(checker, entry, place, seen.get(known.name));
    seen.set(known.name, entry);
    checkPosition(checker, entry, place, block.indent);
    checkShape(checker, entry, place);
  }
}

function renaming(checker: DescriptionChecker, { at, line }: Entry, name: string): Fix {
  return { label: `Rename to ${name}`, lines: [checker.text(at).replace(line.key, name)] };
}

function checkUnknown(checker: DescriptionChecker, entry: Entry): void {
  const { at, line, parent } = entry;
  const section = parent?.line.known?.name;
  if (parent && !section) return;
  const written = line.key.toLowerCase();
  const meant =
    (section ? undefined : MISTAKEN_NAMES.get(written)) ??
    METADATA_KEYS.find(({ name }) => withinOneTypo(written, name.toLowerCase()))?.name;
  if (meant) {
    const message = `No client knows ${line.key}. Is it ${meant}?`;
    checker.warning('chum-unknown-key', { at }, message, renaming(checker, entry, meant));
  } else if (section === 'Links') {
    const message = `Chum GUI does not show ${line.key}. Chum’s website and Laituri do.`;
    checker.note('chum-extra-link', { at }, message);
  } else checker.note('chum-unused-key', { at }, `No client that Laituri knows reads ${line.key}.`);
}

function checkName(
  checker: DescriptionChecker,
  entry: Entry,
  place: Place,
  twin: Entry | undefined,
): void {
  const { key, known } = entry.line;
  const name = known?.name ?? '';
  const fix = renaming(checker, entry, name);
  if (twin) {
    const other = `${twin.line.key} on line ${checker.description.lineNumber(twin.at)}`;
    const message =
      name === 'Links' && twin.line.key !== key
        ? `This repeats ${other}. Chum GUI reads only Url, and Chum’s website only Links.`
        : `This repeats ${other}. Each client takes one of the two, and not always the same.`;
    checker.warning('chum-key-twice', place, message);
  } else if (known?.shape !== 'section' && !FIELD_NAMES.some((field) => field === name))
    checker.note('chum-unused-key', place, `No client that Laituri knows reads ${key}.`);
  else if (OLD_NAMES.get(key))
    checker.note('chum-old-key', place, `${key} is the old name of ${name}.`, fix);
  else if (OLD_NAMES.has(key)) {
    const message = `${key} is the old name of ${name}, and Chum’s website does not read it.`;
    checker.warning('chum-old-key', place, message, fix);
  } else if (key !== name) {
    const message = `Chum GUI knows this key only as ${name}, letter for letter.`;
    checker.warning('chum-key-spelling', place, message, fix);
  }
}

function moving(checker: DescriptionChecker, entry: Entry, label: string, indent: number): Fix {
  const own = checker.text(entry.at).slice(prefixOf(entry, checker.description.lines).length);
  return { label, lines: [' '.repeat(indent) + own] };
}

function checkPosition(
  checker: DescriptionChecker,
  entry: Entry,
  place: Place,
  indent: number,
): void {
  const { line, parent } = entry;
  const wanted = line.known?.parent;
  if (wanted && parent?.line.known?.name === wanted) checkUnder(checker, entry, place, parent);
  else if (wanted) {
    const message = `The other clients read ${line.key} only under ${wanted}.`;
    checker.warning('chum-wrong-section', place, message);
  } else if (!parent && (line.indent !== indent || line.bullet)) {
    const message = `${line.key} must line up with the block’s first key, or the other clients miss it.`;
    checker.warning('chum-indent', place, message, moving(checker, entry, 'Line it up', indent));
  }
}

function checkUnder(
  checker: DescriptionChecker,
  entry: Entry,
  place: Place,
  { line: section }: Entry,
): void {
  const { line } = entry;
  const indent = section.indent + CHILD_INDENT.length;
  if (line.bullet) {
    const who =
      section.known?.name === 'Links' ? 'Chum GUI and Chum’s website lose' : 'Chum GUI loses';
    const message = `The dash makes a list of ${section.key}, and ${who} what is in it.`;
    checker.warning(
      'chum-section-list',
      place,
      message,
      moving(checker, entry, 'Remove the dash', indent),
    );
  } else if (line.indent <= section.indent) {
    const message = `${line.key} is not indented under ${section.key}, so the other clients lose it.`;
    checker.warning('chum-indent', place, message, moving(checker, entry, 'Indent it', indent));
  }
}

function checkShape(checker: DescriptionChecker, entry: Entry, place: Place): void {
  const { line, parts, children } = entry;
  const { lines } = checker.description;
  const value = scalar(line.value);
  const prefix = prefixOf(entry, lines);
  const isList = line.known?.shape === 'words' || line.known?.shape === 'urls';
  if (value === '' && parts.length + children.length === 0) {
    const fix = { label: 'Remove it', lines: [] };
    if (isList || line.known?.name === 'Custom') {
      const message = `With ${line.key} empty, Chum’s website fails and shows the whole block as text.`;
      checker.warning('chum-empty-key', place, message, fix);
    } else checker.note('chum-empty-key', place, `${line.key} has no value.`, fix);
  } else if (line.known?.shape === 'section' && value !== '' && !flowParts(value)) {
    const message = `${line.key} holds other keys. The other clients lose a value on its own line.`;
    const fix = { label: 'Give it a key', lines: unfolded(entry, prefix) ?? [] };
    checker.warning('chum-section-value', place, message, fix);
  } else if (isList && value !== '' && !value.startsWith('[')) {
    const macros = macrosIn([line.value]);
    const items = valuesIn({ ...entry, parts: [] }, lines).map(
      (item) => `${prefix} - ${writeValue(unescaped(item), macros)}`,
    );
    const message = `${line.key} must be a list, even of one, or Chum’s website loses it.`;
    const fix = { label: 'Make it a list', lines: [`${prefix}${line.key}:`, ...items] };
    checker.warning('chum-not-a-list', place, message, fix);
  } else if (
    isList &&
    value === '' &&
    !readLine(checker.text(parts[0] ?? -1)).value.startsWith('[')
  ) {
    for (const at of parts.filter((part) => !readLine(checker.text(part)).bullet)) {
      const text = checker.text(at);
      const item = `${text.slice(0, text.search(/\S/))}- ${text.trim().replace(/^-/, '')}`;
      const message =
        'Each item starts with a dash and a space, or the other clients misread the list.';
      checker.warning('chum-not-a-list', { ...place, at }, message, {
        label: 'Make it an item',
        lines: [item],
      });
    }
  }
}
