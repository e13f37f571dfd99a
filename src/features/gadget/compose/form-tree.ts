// Lays an owner's folders out as a form shows them.
import type { Changes, Owner } from '../../../core/configfs/edit.ts';
import {
  entryAt,
  fits,
  type Folder,
  foldersOf,
  isWithin,
  linksIn,
  parentOf,
  pathIn,
} from '../../../core/configfs/folders.ts';
import { NAME } from '../../../core/configfs/checks/values.ts';
import { ENGLISH } from '../../../core/configfs/table/device.ts';
import type { Part } from '../../../core/configfs/table/types.ts';
import { baseName } from '../../../core/text/path.ts';

/** The sibling folders of one part, such as a disk's logical units. */
export interface Group {
  readonly part: Part;
  /** The parent of a new folder of this part. Absent if no more can be added. */
  readonly home: string | undefined;
  readonly branches: readonly Branch[];
  /** The form shows common groups at once, and folds the others away. */
  readonly isCommon: boolean;
}

export interface Branch extends Folder {
  readonly groups: readonly Group[];
}

const isRepeated = ({ path }: Part): boolean => /[*#]/.test(path);

export function formTree({ parts, values }: Owner): Branch | undefined {
  // English is always offered, and comes first.
  const made = foldersOf(parts, new Map([[ENGLISH, ''], ...values]));
  const folders = made.map((folder) =>
    folder.path === ENGLISH ? { ...folder, isBuiltIn: true } : folder,
  );
  const [root] = folders;
  const holderOf = (part: Part): Part | undefined =>
    parts.find((other) => isRepeated(other) && other.path === parentOf(part.path)) ?? root?.part;
  const grow = (folder: Folder): Branch => ({
    ...folder,
    groups: parts
      .filter((part) => part.path !== '' && holderOf(part) === folder.part)
      .filter(({ attributes, links }) => links ?? attributes.some(({ access }) => !access))
      .map((part) => {
        const branches = folders
          .filter(
            (each) => each.part === part && (!folder.path || isWithin(each.path, folder.path)),
          )
          .map(grow);
        const isFull = part.path === 'strings/#' && branches.length > 1;
        const home = part.newName && !isFull ? folder.path || parentOf(part.path) : undefined;
        return { part, home, branches, isCommon: isCommon(parts, part) };
      }),
  });
  return root && grow(root);
}

function isCommon(parts: readonly Part[], part: Part): boolean {
  const family = parts.filter(
    ({ path }) => path === part.path || (isRepeated(part) && isWithin(path, part.path)),
  );
  const isVendorsOwn = /^(control\/extensions|os_desc\/interface)/.test(part.path);
  return !isVendorsOwn && family.some(({ attributes }) => attributes.some((each) => each.isCommon));
}

/** The paths that the table does not know. */
export function strayPaths({ parts, values }: Owner): string[] {
  return [...values]
    .filter(([path, value]) => entryAt(parts, path, value).is === 'unknown')
    .map(([path]) => path);
}

export function folderNameProblem(
  { parts, values }: Owner,
  { path, part }: Folder,
  name: string,
): string | undefined {
  const wanted = pathIn(parentOf(path), name);
  if (!NAME.test(name) || !fits(part.path, wanted) || entryAt(parts, wanted, '').is !== 'folder')
    return `Use letters and digits, in a name like ${(part.newName ?? '').replace('#', '1')}.`;
  const isTaken =
    wanted !== path &&
    (values.has(wanted) || foldersOf(parts, values).some((each) => each.path === wanted));
  return isTaken ? `There is a ${name} already.` : undefined;
}

export interface LinkChoice {
  readonly target: string;
  readonly isLinked: boolean;
}

export function linkChoices(
  { parts, values }: Owner,
  { path, part }: Folder,
  outside: readonly string[],
): LinkChoice[] {
  const linked = linksIn(parts, values, path).map(([, target]) => target);
  const possible = [...outside, ...foldersOf(parts, values).map((each) => each.path)].filter(
    (target) => part.links?.targets.some((pattern) => fits(pattern, target)),
  );
  return [...new Set([...possible, ...linked])].map((target) => ({
    target,
    isLinked: linked.includes(target),
  }));
}

/** Makes a folder's links lead to exactly these targets. Those that stay keep their names and order. */
export function relinked(
  { parts, values }: Owner,
  { path }: Folder,
  targets: readonly string[],
): Changes {
  const links = linksIn(parts, values, path);
  const changes = new Map<string, string | undefined>(
    links.map(([link, target]) => [link, targets.includes(target) ? target : undefined]),
  );
  const taken = foldersOf(parts, values).map((each) => each.path);
  for (const target of targets.filter((each) => !links.some(([, old]) => old === each))) {
    const plain = pathIn(path, path === 'os_desc' ? 'config' : baseName(target));
    const isFree = !changes.get(plain) && !taken.includes(plain);
    changes.set(isFree ? plain : pathIn(path, target.split('/').slice(1).join('.')), target);
  }
  return Object.fromEntries(changes);
}
