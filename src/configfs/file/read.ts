import { pathIn } from '../folders.ts';
import {
  EMPTY_GADGET,
  FIRST_CONFIGURATION,
  type Gadget,
  type GadgetConfiguration,
  places,
  type Values,
} from '../gadget.ts';
import { FILE_VERSION, pathOfKey, PLAIN_KEYS } from './keys.ts';
import { FileError } from '../../text/file-error.ts';
import { type Branch, parseTree } from './tree.ts';

/** Many times the largest real gadget, a webcam with dozens of frame sizes. It keeps the checks quick. */
const MAX_KEYS = 5000;
const SECTIONS = ['functions', 'configurations', 'functionfs'];

export interface GadgetFile {
  readonly gadget: Gadget;
  /** By place. */
  readonly lines: ReadonlyMap<string, number>;
}

/**
 * Throws a `FileError` if the text has not the shape of a gadget. Wrong values are kept as they
 * are, for the checks to find.
 */
export function readGadgetFile(text: string): GadgetFile {
  const root = parseTree(text);
  const [lines, comments] = [new Map<string, number>(), new Map<string, string>()];
  const mark = (place: string, { line, comment }: Branch): void => {
    if (!lines.has(place)) lines.set(place, line);
    if (lines.size > MAX_KEYS)
      throw new FileError(line, 'The file is over the limit of 5,000 keys.');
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
  const configurations = section('configurations', places.configuration).map(
    (branch): GadgetConfiguration => {
      const values = new Map(
        flatten(keysUnder(branch), (path) => places.configuration(branch.key, path), pathOfKey),
      );
      const listed = values
        .get('functions')
        ?.split(/[\s,]+/)
        .filter(Boolean);
      values.delete('functions');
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

function checkRoot({ children }: Branch): void {
  const version = children.find(({ key }) => key === 'version');
  if (version && version.text !== String(FILE_VERSION)) {
    const problem = `This file is of version “${version.text}”, and this Laituri reads version ${FILE_VERSION}. Update Laituri.`;
    throw new FileError(version.line, problem);
  }
  if (children.some(({ key }) => key === 'functions')) return;
  const near = children.find(({ key }) => /^functions?$/i.test(key));
  throw near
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
