// A libusbgx scheme as a gadget.
import { FileError } from '../../text/file-error.ts';
import {
  EMPTY_GADGET,
  FIRST_CONFIGURATION,
  type Gadget,
  type GadgetConfiguration,
} from '../gadget.ts';
import { settled } from '../settled.ts';
import { CONFIGURATION_PARTS, GADGET_PARTS } from '../table/device.ts';
import type { Part } from '../table/types.ts';
import { FunctionSet } from './function-set.ts';
import { parseLibconfig } from './libconfig/parse.ts';
import { readAttributes } from './read-attributes.ts';
import { readFunction } from './read-function.ts';
import { type Omission, Unread } from './unread.ts';

export { isScheme } from './is-scheme.ts';

export interface ReadScheme {
  readonly gadget: Gadget;
  /** A sentence for each thing in the scheme that the gadget lacks. */
  readonly leftOut: readonly string[];
}

const GADGET_SETTINGS = ['attrs', 'strings', 'functions', 'configs', 'os_descs'];
const MAX_ID = 255;

/**
 * Reads the scheme of a gadget, of one configuration or of one function. Throws a `FileError` if the
 * text has not that shape. Wrong values are kept as they are, for the checks to find.
 */
export function readScheme(text: string): ReadScheme {
  const { root: node, hasComments } = parseLibconfig(text);
  const omissions: Omission[] = [];
  const root = new Unread('The scheme', node, omissions);
  const isConfiguration = root.has('name') && node.members.get('functions')?.is === 'list';
  const contents = root.has('type')
    ? readLoneFunction(root)
    : isConfiguration
      ? readLoneConfiguration(root)
      : readGadget(root);
  const sentences = omissions.sort((a, b) => a.line - b.line).map(({ sentence }) => sentence);
  return {
    gadget: settled({ ...EMPTY_GADGET, ...contents }),
    leftOut: hasComments ? [...sentences, 'The scheme’s comments are left out.'] : sentences,
  };
}

function readLoneFunction(root: Unread): Partial<Gadget> {
  const fn = readFunction(root, 'usb0');
  const configuration = { name: FIRST_CONFIGURATION, values: new Map(), functions: [fn.name] };
  return { functions: [fn], configurations: [configuration] };
}

function readLoneConfiguration(root: Unread): Partial<Gadget> {
  const functions = new FunctionSet(true);
  const id = root.has('id') ? root.integer('id', MAX_ID) : 1;
  return { configurations: [readConfiguration(root, id, functions)], functions: functions.all() };
}

function readGadget(root: Unread): Partial<Gadget> {
  if (!GADGET_SETTINGS.some((name) => root.has(name)))
    throw new FileError(
      1,
      'This is not a gadget scheme: it has no “attrs”, “functions” or “configs”.',
    );
  const values = readAttrsAndStrings(root, GADGET_PARTS);
  // An exported scheme has these values as 0 if the gadget was never bound.
  for (const path of ['bcdUSB', 'bMaxPacketSize0'])
    if (Number(values.get(path)) === 0) values.delete(path);
  const functions = new FunctionSet(false);
  const labelled = root.group('functions');
  for (const label of labelled.names()) functions.define(labelled.group(label), label);

  const configurations = new Map<number, GadgetConfiguration>();
  for (const group of root.groups('configs')) {
    const id = group.integer('id', MAX_ID);
    if (configurations.has(id))
      throw new FileError(group.line, `Two configurations have the id ${id}.`);
    configurations.set(id, readConfiguration(group, id, functions));
  }

  const osDescriptors = root.group('os_descs');
  if (osDescriptors.has('config_id')) {
    const id = osDescriptors.integer('config_id', MAX_ID);
    const target = configurations.get(id);
    if (!target)
      throw new FileError(osDescriptors.line, `“config_id” is ${id}, which no configuration has.`);
    values.set('os_desc/config', `configs/${target.name}`);
  }
  readAttributes(osDescriptors, GADGET_PARTS, 'os_desc', values);
  root.expectNoMore(GADGET_SETTINGS);
  return {
    values,
    functions: functions.all(),
    ...(configurations.size > 0 && { configurations: [...configurations.values()] }),
  };
}

function readConfiguration(group: Unread, id: number, functions: FunctionSet): GadgetConfiguration {
  const name = `${group.folderName('name')}.${id}`;
  const values = readAttrsAndStrings(group, CONFIGURATION_PARTS);
  const linked = new Set<string>();
  for (const binding of group.list('functions')) {
    const fn = functions.boundBy(binding, group.omissions);
    if (linked.has(fn)) throw new FileError(binding.line, `${fn} is in this configuration twice.`);
    linked.add(fn);
  }
  group.expectNoMore();
  return { name, values, functions: [...linked] };
}

function readAttrsAndStrings(group: Unread, parts: readonly Part[]): Map<string, string> {
  const values = new Map<string, string>();
  readAttributes(group.group('attrs'), parts, '', values);
  for (const strings of group.groups('strings'))
    readAttributes(
      strings,
      parts,
      `strings/0x${strings.integer('lang', 0xffff).toString(16)}`,
      values,
    );
  return values;
}
