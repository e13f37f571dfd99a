// Reads the gadgets that a device has now.
import { baseName } from '../text/path.ts';
import { attributeAt, parentOf, partAt } from './folders.ts';
import {
  EMPTY_GADGET,
  type Gadget,
  type GadgetFunction,
  instanceOf,
  places,
  typeOf,
  type Values,
} from './gadget.ts';
import {
  foldersIn,
  LIST_CONFIGFS,
  type Listed,
  oldestFirst,
  parseListing,
  STATE_FOLDER,
  under,
  underEach,
} from './listing.ts';
import { settled } from './settled.ts';
import { partsOf } from './table.ts';
import { CONFIGURATION_PARTS, GADGET_PARTS } from './table/device.ts';
import type { Part } from './table/types.ts';
import { fromProgram, readValue } from './values.ts';

export const READ_PRESENT = LIST_CONFIGFS;

export interface PresentGadget {
  readonly gadget: Gadget;
  /** The controller that the gadget is bound to, or an empty string. */
  readonly boundTo: string;
  /** Each function's read-only values, such as `port_num`, `dev`, `ready` and the actual `ifname`. */
  readonly readOnly: ReadonlyMap<string, Values>;
  /** The name of each link, by `configs/CONFIGURATION/FUNCTION` or `os_desc/config`. */
  readonly linkNames: Values;
  /** The text of each attribute, by its place, with defaults and what the table does not know. */
  readonly listed: Values;
  /** The places that hold something that the table does not know, or that could not be read. */
  readonly leftOut: readonly string[];
  /** The functions that were created by applying a draft. */
  readonly added: readonly string[];
}

export interface Present {
  /** The kernel's version, such as `6.12`. */
  readonly kernel: string;
  readonly controllers: readonly string[];
  /** Bound gadgets come first. */
  readonly gadgets: readonly PresentGadget[];
  /** The paths that this user may not read. If there are any, the rest is incomplete. */
  readonly denied: readonly string[];
}

export function parsePresent(text: string): Present {
  const listing = parseListing(text);
  const linesOf = (word: string): string[] => listing.find(({ is }) => is === word)?.lines ?? [];
  const kernel = /^\d{1,4}\.\d{1,4}/.exec(linesOf('kernel').join(''))?.[0] ?? '';
  const [mounts, kept] = [
    functionfsMounts(linesOf('mounts')),
    underEach(under(listing, STATE_FOLDER)),
  ];
  const notes = new Map(under(listing, STATE_FOLDER).map(({ path, lines }) => [path, lines]));
  const daemonOf = (name: string): Values =>
    readDaemon(mounts.get(instanceOf(name)), kept.get(name));
  const gadgets = foldersIn(listing)
    .map(([name, inside]) => ({
      ...readGadget(name, oldestFirst(inside), kernel, daemonOf),
      added: notes.get(`${name}.added`) ?? [],
    }))
    .sort((a, b) => Number(b.boundTo !== '') - Number(a.boundTo !== ''));
  const denied = listing.filter(({ is }) => is === 'denied').map(({ path }) => path);
  return { kernel, controllers: linesOf('controllers'), gadgets, denied };
}

function readGadget(
  name: string,
  entries: readonly Listed[],
  kernel: string,
  daemonOf: (name: string) => Values,
): Omit<PresentGadget, 'added'> {
  const leftOut: string[] = [];
  const readOnly = new Map<string, Values>();
  const linkNames = new Map<string, string>();
  const read = (parts: readonly Part[], folder: string, inside: readonly Listed[]): Contents => {
    const contents = readContents(parts, inside);
    for (const path of contents.leftOut) leftOut.push(`${folder}/${path}`);
    return contents;
  };

  const functions = foldersIn(under(entries, 'functions')).map(([fn, inside]): GadgetFunction => {
    const { values, fixed } = read(partsOf(fn), places.function(fn), inside);
    readOnly.set(fn, fixed);
    return { name: fn, values, ...(typeOf(fn) === 'ffs' && { daemon: daemonOf(fn) }) };
  });
  const configurations = foldersIn(under(entries, 'configs')).map(([configuration, inside]) => {
    const folder = places.configuration(configuration);
    const links = inside.filter(({ is }) => is === 'link');
    const { values } = read(
      CONFIGURATION_PARTS,
      folder,
      inside.filter(({ is }) => is !== 'link'),
    );
    for (const { path, lines } of links)
      linkNames.set(`${folder}/${baseName(lines.join(''))}`, path);
    return {
      name: configuration,
      values,
      functions: links.map(({ lines }) => baseName(lines.join(''))),
    };
  });

  const own = readContents(
    GADGET_PARTS,
    entries.filter(({ path }) => !/^(functions|configs|UDC)(\/|$)/.test(path)),
  );
  dropKernelsOwn(own.values, kernel);
  for (const { is, path } of under(entries, 'os_desc'))
    if (is === 'link') linkNames.set('os_desc/config', path);
  return {
    gadget: settled({
      ...EMPTY_GADGET,
      name,
      kernel,
      values: own.values,
      functions,
      configurations,
    }),
    boundTo: entries.find(({ path }) => path === 'UDC')?.lines.join('') ?? '',
    readOnly,
    linkNames,
    listed: new Map(
      entries.filter(({ is }) => is === 'file').map((entry) => [entry.path, textOf(entry)]),
    ),
    leftOut: [...own.leftOut, ...leftOut],
  };
}

interface Contents {
  readonly values: Map<string, string>;
  readonly fixed: Values;
  readonly leftOut: readonly string[];
}

function readContents(parts: readonly Part[], entries: readonly Listed[]): Contents {
  const [values, fixed] = [new Map<string, string>(), new Map<string, string>()];
  const leftOut: string[] = [];
  for (const entry of entries) {
    const { is, path } = entry;
    const [attribute, text] = [attributeAt(parts, path), textOf(entry)];
    if (is === 'unreadable') {
      // Some read-only values, such as a frame's number, cannot be read until the folder is linked.
      if (!attribute?.access) leftOut.push(path);
    } else if (is === 'folder') {
      if (partAt(parts, path)) values.set(path, '');
    } else if (is === 'link' && partAt(parts, parentOf(path))?.links) {
      // A link's target is relative to the link, and passes through the root of configfs.
      const target = text.replace(/^(\.\.\/)*(usb_gadget\/[^/]+\/)?(functions\/[^/]+\/)?/, '');
      values.set(parentOf(path) === 'os_desc' ? 'os_desc/config' : path, target);
    } else if (!attribute) {
      if (text !== '') leftOut.push(path);
    } else if (attribute.access) fixed.set(path, text);
    else if (attribute.kind.type === 'ifname') {
      if (!/[(%]/.test(text)) fixed.set(path, text);
      values.set(path, readValue(attribute.kind, text.replace(/(?<!\d)\d+$/, '%d')).value ?? '');
    } else if (!isKernelsChoice(path, text))
      values.set(
        path,
        attribute.name === 'inquiry_string' ? text.trimEnd() : fromProgram(attribute.kind, text),
      );
  }
  return { values, fixed, leftOut };
}

function textOf({ lines }: Listed): string {
  return lines.join(' ').replace(/\p{Cc}/gu, '');
}

function isKernelsChoice(path: string, text: string): boolean {
  const followsFromLists = /\/(bNrInPins|bControlSize)$/.test(path);
  return followsFromLists || (path === 'console' && text === '1');
}

function dropKernelsOwn(values: Map<string, string>, kernel: string): void {
  const release = kernel.split('.').map((part) => part.padStart(2, '0'));
  if (values.get('bcdDevice') === `0x${release.join('')}`) values.delete('bcdDevice');
  values.delete('bcdUSB');
  values.delete('bMaxPacketSize0');
}

/** Each instance's first mount point, from lines of /proc/mounts. */
function functionfsMounts(lines: readonly string[]): Map<string, string> {
  const mounts = new Map<string, string>();
  for (const [source = '', escaped = '', type] of lines.map((line) => line.split(' '))) {
    if (type !== 'functionfs' || mounts.has(source)) continue;
    const character = (_: string, code: string): string => String.fromCharCode(parseInt(code, 8));
    mounts.set(source, escaped.replace(/\\([0-7]{3})/g, character));
  }
  return mounts;
}

/**
 * A daemon's program and descriptors are known only if a generated script recorded them in `kept`.
 */
function readDaemon(mount: string | undefined, kept: readonly Listed[] = []): Values {
  if (mount === undefined) return new Map();
  return new Map([
    ['mount', mount],
    ...kept
      .filter(({ path }) => path !== 'pid')
      .map(({ path, lines }) => [path.replace('ep0.', ''), lines.join('').trim()] as const),
  ]);
}
