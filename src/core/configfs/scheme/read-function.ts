import { FileError } from '../../text/file-error.ts';
import { partAt } from '../folders.ts';
import type { GadgetFunction } from '../gadget.ts';
import { partsOf } from '../table.ts';
import type { Part } from '../table/types.ts';
import { readAttributes } from './read-attributes.ts';
import type { Unread } from './unread.ts';
import { formatFolder, FORMATS, frameFolder, headersAndLinks } from './video-layout.ts';

/** `instance` is for a scheme of one function, which need not name it. */
export function readFunction(group: Unread, instance?: string): GadgetFunction {
  const type = group.folderName('type');
  if (type.includes('.'))
    throw new FileError(group.line, `The type “${type}” must be only what is before the dot.`);
  const name = `${type}.${instance && !group.has('instance') ? instance : group.folderName('instance')}`;
  const [parts, values] = [partsOf(name), new Map<string, string>()];

  const attrs = group.group('attrs');
  if (type === 'uvc' && attrs.has('formats')) readVideo(attrs, parts, values);
  if (type === 'mass_storage')
    attrs.groups('luns').forEach((lun, at) => readAttributes(lun, parts, `lun.${at}`, values));
  readAttributes(attrs, parts, '', values);

  for (const driver of group.groups('os_descs')) {
    const face = driver.folderName('interface');
    const folder = `os_desc/interface.${face}`;
    if (!partAt(parts, folder))
      throw new FileError(driver.line, `${name} has no OS descriptors for an interface “${face}”.`);
    readAttributes(driver, parts, folder, values);
  }
  group.expectNoMore();
  return { name, values };
}

function readVideo(attrs: Unread, parts: readonly Part[], values: Map<string, string>): void {
  readAttributes(attrs.group('config'), parts, '', values);
  const formats = attrs.group('formats');
  const made = FORMATS.filter((format) => {
    const group = formats.group(format);
    const frames = group.groups('frames');
    // An export has an empty group for a format that the camera lacks.
    if (frames.length === 0 && group.names().length === 0) return false;
    readAttributes(group, parts, formatFolder(format), values);
    frames.forEach((frame, at) => readAttributes(frame, parts, frameFolder(format, at), values));
    return true;
  });
  formats.expectNoMore();
  for (const [path, target] of headersAndLinks(made)) values.set(path, target);
}
