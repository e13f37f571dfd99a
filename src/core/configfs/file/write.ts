import { append } from '../../text/multimap.ts';
import { baseName } from '../../text/path.ts';
import { writeScalar } from '../../text/yaml-scalar.ts';
import { attributeAt, parentOf } from '../folders.ts';
import { FIRST_CONFIGURATION, type Gadget, places, type Values } from '../gadget.ts';
import { partsOf } from '../table.ts';
import type { Part } from '../table/types.ts';
import { keyOfPath, ownSpelling, PLAIN_KEYS, SECTIONS } from './keys.ts';
import { FILE_VERSION } from './version.ts';

const INDENT = '  ';

/** Any gadget reads back as it was, wrong values too. Comments whose key has gone move to the end. */
export function writeGadgetFile(gadget: Gadget): string {
  const comments = new Map(gadget.comments);
  const out: string[] = [];
  const line = (depth: number, place: string, key: string, value = ''): void => {
    const above = comments.get(place)?.split('\n') ?? [];
    comments.delete(place);
    for (const each of [...above, `${scalar(key)}:${value && ` ${value}`}`])
      out.push(INDENT.repeat(depth) + each);
  };
  const block = (
    values: Values,
    placeOf: (path: string) => string,
    parts: readonly Part[] = [],
    spell = (path: string) => path,
  ): void => {
    for (const [path, value] of values) {
      const isList = attributeAt(parts, path)?.kind.type === 'list' && /^\d+( \d+)+$/.test(value);
      line(2, placeOf(path), spell(path), isList ? list(value.split(' ')) : value && scalar(value));
    }
  };

  line(0, 'version', 'version', String(FILE_VERSION));
  for (const key of PLAIN_KEYS)
    if (gadget[key] || key === 'name') line(0, key, key, scalar(gadget[key]));
  const grouped = new Map<string, [path: string, key: string, value: string][]>([['', []]]);
  const keys = Array.from(gadget.values.keys(), keyOfPath);
  const taken = new Set(['version', ...PLAIN_KEYS, ...SECTIONS, ...keys]);
  for (const [path, value] of gadget.values) {
    const key = keyOfPath(path);
    const folder = parentOf(key) && (key.split('/', 1)[0] ?? '');
    // A folder's name may be that of another key, or read back as one of the file's own words.
    const group = taken.has(folder) || ownSpelling(folder) !== folder ? '' : folder;
    const rest = folder ? key : baseName(key);
    append(grouped, group, [path, group ? key.slice(group.length + 1) : rest, value]);
  }
  for (const [group, entries] of grouped) {
    if (group) line(0, group, group);
    for (const [path, key, value] of entries)
      line(group ? 1 : 0, path, key, value && scalar(value));
  }

  line(0, 'functions', 'functions');
  for (const { name, values } of gadget.functions) {
    line(1, places.function(name), name);
    block(values, (path) => places.function(name, path), partsOf(name));
  }
  const served = gadget.functions.filter(({ daemon }) => daemon?.size);
  if (served.length > 0) line(0, 'functionfs', 'functionfs');
  for (const { name, daemon = new Map<string, string>() } of served) {
    line(1, places.daemon(name), name);
    block(daemon, (key) => places.daemon(name, key));
  }
  if (!hasPlainConfiguration(gadget)) {
    line(0, 'configurations', 'configurations');
    for (const { name, values, functions } of gadget.configurations) {
      line(1, places.configuration(name), name);
      block(values, (path) => places.configuration(name, path), [], keyOfPath);
      line(2, places.configuration(name, 'functions'), 'functions', list(functions));
    }
  }
  return [...out, ...comments.values(), ''].join('\n');
}

function hasPlainConfiguration({ functions, configurations: [first, second] }: Gadget): boolean {
  const isAll = first?.functions.join(' ') === functions.map(({ name }) => name).join(' ');
  return !second && first?.name === FIRST_CONFIGURATION && first.values.size === 0 && isAll;
}

function list(items: readonly string[]): string {
  return `[${items.map((item) => scalar(item, true)).join(', ')}]`;
}

/** Other YAML readers would take a plain 5.10 for a number, and lose its 0. */
function scalar(text: string, inFlow = false): string {
  return writeScalar(text, { plain: 'integers and flags', inFlow });
}
