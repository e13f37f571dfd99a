// Turns a group's settings into a folder's values.
import { FileError } from '../../text/file-error.ts';
import { attributeAt, partAt, pathIn } from '../folders.ts';
import type { Kind, Part } from '../table/types.ts';
import { fromProgram } from '../values.ts';
import type { Node } from './libconfig/parse.ts';
import type { Unread } from './unread.ts';

/**
 * Maps libusbgx's names to the kernel's. One applies only if the folder has no attribute of that
 * name.
 */
const KERNEL_NAMES = new Map([
  ['bMaxPower', 'MaxPower'],
  ['buflen', 'bulk_buflen'],
  ['class_', 'class'],
]);

/**
 * Takes all that is left in the group: the folder, and each attribute that the table knows. Wrong
 * values are kept as they are, for the checks to find.
 */
export function readAttributes(
  group: Unread,
  parts: readonly Part[],
  folder: string,
  values: Map<string, string>,
): void {
  if (folder) values.set(folder, '');
  for (const name of group.names()) {
    const attribute =
      attributeAt(parts, pathIn(folder, name)) ??
      attributeAt(parts, pathIn(folder, KERNEL_NAMES.get(name) ?? ''));
    const node = attribute && group.take(name);
    // An export has the numbers that the kernel gave out, which say nothing of the gadget.
    if (!node || attribute.access === 'read') continue;
    const [path, text] = [pathIn(folder, attribute.name), textOf(name, attribute.kind, node)];
    if (values.has(path)) throw new FileError(node.line, `“${attribute.name}” is given twice.`);
    if (attribute.access) group.leaveOut(name, node, 'it is an action, not a setting');
    else if (attribute.kind.type === 'ifname' && !text.includes('%d'))
      group.leaveOut(name, node, 'the kernel takes only a pattern, such as usb%d');
    else values.set(path, name === 'inquiry_string' ? text.trimEnd() : text);
  }
  group.expectNoMore(partAt(parts, folder)?.attributes.map(({ name }) => name));
}

function textOf(name: string, kind: Kind, node: Node): string {
  const isMany = kind.type === 'list' || kind.type === 'bytes';
  if (node.is === 'group' || (node.is === 'list' && !isMany))
    throw new FileError(node.line, `“${name}” must be a ${isMany ? 'list' : 'single value'}.`);
  if (node.is === 'list') return node.items.map((item) => itemOf(name, kind, item)).join(' ');
  if (node.is !== 'number') return kind.type === 'mac' ? paddedMac(node.text) : node.text;
  if (kind.type === 'bytes') return itemOf(name, kind, node);
  const isBare = kind.type === 'number' && kind.notation === 'bare';
  return isBare ? Number(node.text).toString(16) : fromProgram(kind, node.text);
}

function itemOf(name: string, kind: Kind, item: Node): string {
  // Where C's char has a sign, libusbgx exports the byte 0xa1 as 0xFFFFFFA1.
  const isWidened =
    kind.type === 'bytes' && item.is === 'number' && /^0xf{6}[89a-f].$/.test(item.text);
  const number = item.is === 'number' ? Number(item.text) % (isWidened ? 0x100 : Infinity) : NaN;
  const max = kind.type === 'list' ? kind.max : 0xff;
  if (!Number.isInteger(number) || number < 0 || number > max)
    throw new FileError(item.line, `Each of “${name}” must be a number from 0 to ${max}.`);
  return kind.type === 'list' ? String(number) : number.toString(16).padStart(2, '0');
}

/** Pads each byte to two digits, since libusbgx also accepts 2:0:0:0:0:1. */
function paddedMac(text: string): string {
  const isShort = /^([\da-f]{1,2}:){5}[\da-f]{1,2}$/i.test(text);
  return isShort ? text.replace(/\b\w\b/g, '0$&') : text;
}
