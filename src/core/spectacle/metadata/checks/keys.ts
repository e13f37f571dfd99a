import { METADATA_KEYS } from '../../../chum/metadata-keys.ts';
import { flowParts, readLine, scalar } from '../../../chum/metadata-lines.ts';
import { withinOneTypo } from '../../../text/spelling.ts';
import { type Entry, prefixOf, type SourceBlock } from '../block.ts';
import { FIELD_NAMES, valuesIn } from '../fields.ts';
import { CHILD_INDENT, unfolded } from '../sections.ts';
import { writeValue, macrosIn, unescaped } from '../values.ts';
import type { Fix, Place, Subject } from './subject.ts';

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

export function checkKeys(subject: Subject, block: SourceBlock): void {
  const seen = new Map<string, Entry>();
  for (const entry of block.entries) {
    const { known } = entry.line;
    const place = { at: entry.at, key: known?.name };
    if (!known) {
      checkUnknown(subject, entry);
      // Left as an item among siblings that are fixed, it would make the YAML invalid.
      if (entry.parent?.line.known) checkUnder(subject, entry, place, entry.parent);
      continue;
    }
    checkName(subject, entry, place, seen.get(known.name));
    seen.set(known.name, entry);
    checkPosition(subject, entry, place, block.indent);
    checkShape(subject, entry, place);
  }
}

function renaming(subject: Subject, { at, line }: Entry, name: string): Fix {
  return { label: `Rename to ${name}`, lines: [subject.text(at).replace(line.key, name)] };
}

function checkUnknown(subject: Subject, entry: Entry): void {
  const { at, line, parent } = entry;
  const section = parent?.line.known?.name;
  if (parent && !section) return;
  const written = line.key.toLowerCase();
  const meant =
    (section ? undefined : MISTAKEN_NAMES.get(written)) ??
    METADATA_KEYS.find(({ name }) => withinOneTypo(written, name.toLowerCase()))?.name;
  if (meant) {
    const message = `No client knows ${line.key}. Is it ${meant}?`;
    subject.warning('chum-unknown-key', { at }, message, renaming(subject, entry, meant));
  } else if (section === 'Links') {
    const message = `Chum GUI does not show ${line.key}. Chum’s website and Laituri do.`;
    subject.note('chum-extra-link', { at }, message);
  } else subject.note('chum-unused-key', { at }, `No client that Laituri knows reads ${line.key}.`);
}

function checkName(subject: Subject, entry: Entry, place: Place, twin: Entry | undefined): void {
  const { key, known } = entry.line;
  const name = known?.name ?? '';
  const fix = renaming(subject, entry, name);
  if (twin) {
    const other = `${twin.line.key} on line ${subject.description.lineNumber(twin.at)}`;
    const message =
      name === 'Links' && twin.line.key !== key
        ? `This repeats ${other}. Chum GUI reads only Url, and Chum’s website only Links.`
        : `This repeats ${other}. Each client takes one of the two, and not always the same.`;
    subject.warning('chum-key-twice', place, message);
  } else if (known?.shape !== 'section' && !FIELD_NAMES.some((field) => field === name))
    subject.note('chum-unused-key', place, `No client that Laituri knows reads ${key}.`);
  else if (OLD_NAMES.get(key))
    subject.note('chum-old-key', place, `${key} is the old name of ${name}.`, fix);
  else if (OLD_NAMES.has(key)) {
    const message = `${key} is the old name of ${name}, and Chum’s website does not read it.`;
    subject.warning('chum-old-key', place, message, fix);
  } else if (key !== name) {
    const message = `Chum GUI knows this key only as ${name}, letter for letter.`;
    subject.warning('chum-key-spelling', place, message, fix);
  }
}

function moving(subject: Subject, entry: Entry, label: string, indent: number): Fix {
  const own = subject.text(entry.at).slice(prefixOf(entry, subject.description.lines).length);
  return { label, lines: [' '.repeat(indent) + own] };
}

function checkPosition(subject: Subject, entry: Entry, place: Place, indent: number): void {
  const { line, parent } = entry;
  const wanted = line.known?.parent;
  if (wanted && parent?.line.known?.name === wanted) checkUnder(subject, entry, place, parent);
  else if (wanted) {
    const message = `The other clients read ${line.key} only under ${wanted}.`;
    subject.warning('chum-wrong-section', place, message);
  } else if (!parent && (line.indent !== indent || line.bullet)) {
    const message = `${line.key} must line up with the block’s first key, or the other clients miss it.`;
    subject.warning('chum-indent', place, message, moving(subject, entry, 'Line it up', indent));
  }
}

function checkUnder(subject: Subject, entry: Entry, place: Place, { line: section }: Entry): void {
  const { line } = entry;
  const indent = section.indent + CHILD_INDENT.length;
  if (line.bullet) {
    const who =
      section.known?.name === 'Links' ? 'Chum GUI and Chum’s website lose' : 'Chum GUI loses';
    const message = `The dash makes a list of ${section.key}, and ${who} what is in it.`;
    subject.warning(
      'chum-section-list',
      place,
      message,
      moving(subject, entry, 'Remove the dash', indent),
    );
  } else if (line.indent <= section.indent) {
    const message = `${line.key} is not indented under ${section.key}, so the other clients lose it.`;
    subject.warning('chum-indent', place, message, moving(subject, entry, 'Indent it', indent));
  }
}

function checkShape(subject: Subject, entry: Entry, place: Place): void {
  const { line, parts, children } = entry;
  const { lines } = subject.description;
  const value = scalar(line.value);
  const prefix = prefixOf(entry, lines);
  const isList = line.known?.shape === 'words' || line.known?.shape === 'urls';
  if (value === '' && parts.length + children.length === 0) {
    const fix = { label: 'Remove it', lines: [] };
    if (isList || line.known?.name === 'Custom') {
      const message = `With ${line.key} empty, Chum’s website fails and shows the whole block as text.`;
      subject.warning('chum-empty-key', place, message, fix);
    } else subject.note('chum-empty-key', place, `${line.key} has no value.`, fix);
  } else if (line.known?.shape === 'section' && value !== '' && !flowParts(value)) {
    const message = `${line.key} holds other keys. The other clients lose a value on its own line.`;
    const fix = { label: 'Give it a key', lines: unfolded(entry, prefix) ?? [] };
    subject.warning('chum-section-value', place, message, fix);
  } else if (isList && value !== '' && !value.startsWith('[')) {
    const macros = macrosIn([line.value]);
    const items = valuesIn({ ...entry, parts: [] }, lines).map(
      (item) => `${prefix} - ${writeValue(unescaped(item), macros)}`,
    );
    const message = `${line.key} must be a list, even of one, or Chum’s website loses it.`;
    const fix = { label: 'Make it a list', lines: [`${prefix}${line.key}:`, ...items] };
    subject.warning('chum-not-a-list', place, message, fix);
  } else if (
    isList &&
    value === '' &&
    !readLine(subject.text(parts[0] ?? -1)).value.startsWith('[')
  ) {
    for (const at of parts.filter((part) => !readLine(subject.text(part)).bullet)) {
      const text = subject.text(at);
      const item = `${text.slice(0, text.search(/\S/))}- ${text.trim().replace(/^-/, '')}`;
      const message =
        'Each item starts with a dash and a space, or the other clients misread the list.';
      subject.warning('chum-not-a-list', { ...place, at }, message, {
        label: 'Make it an item',
        lines: [item],
      });
    }
  }
}
