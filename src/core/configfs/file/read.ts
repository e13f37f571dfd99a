import { FileError } from '../../text/file-error.ts';
import { withinOneTypo } from '../../text/spelling.ts';
import { pathIn } from '../folders.ts';
import {
  EMPTY_GADGET,
  FIRST_CONFIGURATION,
  type Gadget,
  type GadgetConfiguration,
  places,
  type Values,
} from '../gadget.ts';
import { ownSpelling, pathOfKey, PLAIN_KEYS, SECTIONS } from './keys.ts';
import { checkLimit } from './limits.ts';
import { type Branch, parseTree } from './tree.ts';

export interface GadgetFile {
  readonly gadget: Gadget;
  /** The line of each place that the file names. */
  readonly lines: ReadonlyMap<string, number>;
}

/**
 * Throws a `FileError` if the text has not the shape of a gadget. Wrong values are kept as they
 * are, for the checks to find.
 */
export function readGadgetFile(text: string): GadgetFile {
  const tree = parseTree(text);
  const root = { ...tree, children: withOwnSpelling(tree.children) };
  const [lines, comments] = [new Map<string, number>(), new Map<string, string>()];
  const mark = (place: string, { line, comment }: Branch): void => {
    if (!lines.has(place)) lines.set(place, line);
    checkLimit('characters in a path', place.length, line);
    checkLimit('levels', place.split('/').length, line);
    if (comment) comments.set(place, comment);
  };
  const flatten = (
    branches: readonly Branch[],
    placeOf: (path: string) => string,
    spell = (key: string) => key,
  ): Values => {
    const values = new Map<string, string>();
    const add = (folder: string, branch: Branch): void => {
      const key = pathIn(folder, branch.key.replace(/\/$/, ''));
      const path = spell(key);
      mark(placeOf(path), branch);
      for (const child of branch.children) add(key, child);
      if (branch.children.length > 0) return;
      if (values.has(path)) throw new FileError(branch.line, `“${key}” is given twice.`);
      values.set(path, branch.text);
    };
    for (const branch of branches) add('', branch);
    return values;
  };
  const section = (key: string, placeOf: (name: string) => string): readonly Branch[] => {
    const branch = root.children.find((each) => each.key === key);
    if (branch) mark(key, branch);
    return keysUnder(branch).map((each) => {
      mark(placeOf(each.key), each);
      return each;
    });
  };

  checkRoot(root);
  const own = new Map(
    flatten(
      root.children.filter(({ key }) => !SECTIONS.includes(key)),
      (path) => path,
      pathOfKey,
    ),
  );
  const plain = Object.fromEntries(
    PLAIN_KEYS.map((key) => [key, own.get(key) ?? EMPTY_GADGET[key]]),
  );
  for (const key of [...PLAIN_KEYS, 'version', 'strings']) own.delete(key);

  const functionBranches = section('functions', places.function);
  const daemons = new Map(
    section('functionfs', places.daemon).map((branch) => [branch.key, branch]),
  );
  for (const { key, line } of daemons.values()) {
    if (!key.startsWith('ffs.') || !functionBranches.some((fn) => fn.key === key))
      throw new FileError(line, `“${key}” is not one of the ffs functions under “functions”.`);
  }
  const functions = functionBranches.map((branch) => {
    const { key: name } = branch;
    const values = flatten(keysUnder(branch), (path) => places.function(name, path));
    const daemon = flatten(keysUnder(daemons.get(name)), (key) => places.daemon(name, key));
    return { name, values, ...(daemon.size > 0 && { daemon }) };
  });

  const everyFunction = functions.map(({ name }) => name);
  let linked = 0;
  const configurations = section('configurations', places.configuration).map(
    (branch): GadgetConfiguration => {
      const values = new Map(
        flatten(
          withOwnSpelling(keysUnder(branch)),
          (path) => places.configuration(branch.key, path),
          pathOfKey,
        ),
      );
      const listed = values
        .get('functions')
        ?.split(/[\s,]+/)
        .filter(Boolean);
      values.delete('functions');
      checkLimit('linked functions', (linked += (listed ?? everyFunction).length), branch.line);
      return { name: branch.key, values, functions: listed ?? everyFunction };
    },
  );
  if (configurations.length === 0)
    configurations.push({ name: FIRST_CONFIGURATION, values: new Map(), functions: everyFunction });

  if (root.comment) comments.set('', root.comment);
  const kept = comments.size > 0 && { comments };
  return {
    gadget: { ...EMPTY_GADGET, ...plain, values: own, functions, configurations, ...kept },
    lines,
  };
}

function withOwnSpelling(branches: readonly Branch[]): Branch[] {
  const seen = new Set<string>();
  return branches.map((branch) => {
    const key = ownSpelling(branch.key);
    if (seen.has(key)) throw new FileError(branch.line, `“${key}” is given twice.`);
    seen.add(key);
    return { ...branch, key };
  });
}

function checkRoot({ children }: Branch): void {
  keysUnder(children.find(({ key }) => key === 'strings'));
  if (children.some(({ key }) => key === 'functions')) return;
  const near = children.find(({ key }) => withinOneTypo(key.toLowerCase(), 'functions'));
  throw near && near.key !== 'functionfs'
    ? new FileError(near.line, `“${near.key}” must be spelt “functions”.`)
    : new FileError(1, 'This is not a gadget file: it has no “functions” key.');
}

function keysUnder(branch: Branch | undefined): readonly Branch[] {
  if (!branch?.text) return branch?.children ?? [];
  throw new FileError(
    branch.line,
    `“${branch.key}” must have keys under it, each with a colon, and no value or list.`,
  );
}
