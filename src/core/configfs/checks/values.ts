// Checks each value and link against the table of functions.
import { baseName } from '../../text/path.ts';
import { movePath, type Owner, setValues } from '../edit.ts';
import { entryAt, fits, foldersOf, linksIn, parentOf, pathIn } from '../folders.ts';
import { hex, U16 } from '../table/build.ts';
import type { Attribute, Part } from '../table/types.ts';
import { readValue } from '../values.ts';
import { isNewer } from '../kernel-version.ts';
import { meant } from '../meant.ts';
import type { GadgetFix, GadgetCollector } from './diagnostic.ts';

/** configfs takes more, but a name must not climb out of its folder or look like an option. */
export const NAME = /^\w[\w.-]*$/;

export interface CheckContext {
  readonly diagnostics: GadgetCollector;
  readonly kernel: string;
  /** The folders outside the owner that a link may lead to. */
  readonly targets?: readonly string[];
}

export function checkValues(
  owner: Owner,
  { diagnostics, kernel, targets = [] }: CheckContext,
): void {
  const { parts, values } = owner;
  const folders = foldersOf(parts, values);
  const linkable = new Set([...targets, ...folders.map(({ path }) => path)]);
  for (const [path, value] of values) {
    const place = pathIn(owner.place, path);
    const removal: GadgetFix = {
      label: 'Remove it',
      edit: setValues(owner, { [path]: undefined }),
    };
    const entry = entryAt(parts, path, value);
    if (!path.split('/').every((name) => NAME.test(name)))
      diagnostics.error(
        'bad-name',
        place,
        `“${path}” is no path: use letters, digits, dots, dashes and underscores.`,
        removal,
      );
    else if (entry.is === 'unknown') checkUnknown(owner, path, entry.part, diagnostics, removal);
    else if (entry.is === 'attribute')
      checkAttribute(owner, path, entry.attribute, diagnostics, removal);
    else if (entry.is === 'link') {
      const isAllowed = entry.part.links?.targets.some((pattern) => fits(pattern, value));
      const problem = isAllowed
        ? 'does not exist'
        : `is not like ${entry.part.links?.targets.join(' or ') ?? ''}`;
      if (!isAllowed || !linkable.has(value))
        diagnostics.error(
          'bad-link',
          place,
          `The link ${path} leads to ${value}, which ${problem}.`,
          removal,
        );
    }
    const since = (entry.is === 'attribute' && entry.attribute.since) || entry.part?.since;
    if (since && entry.is !== 'unknown' && isNewer(since, kernel))
      diagnostics.warning(
        'too-new',
        place,
        `${path} needs Linux ${since}, and the target has ${kernel}.`,
        removal,
      );
  }
  for (const { path, part } of folders)
    if (part.path === 'strings/#') checkLanguage(owner, path, diagnostics);
  for (const { path, part } of folders.filter((folder) => folder.part.links)) {
    const reached = new Set<string>();
    const surplus = linksIn(parts, values, path).find(([, target]) => {
      const isSurplus = part.links?.isMany ? reached.has(target) : reached.size > 0;
      reached.add(target);
      return isSurplus;
    });
    if (surplus)
      diagnostics.error(
        'bad-link',
        pathIn(owner.place, surplus[0]),
        `${path} has a link too many: ${baseName(surplus[0])}.`,
      );
  }
}

/** A folder of strings is named by its language's id, which is a number like any other. */
function checkLanguage(owner: Owner, folder: string, diagnostics: GadgetCollector): void {
  const { code, problem, candidates = [] } = readValue(hex(U16), baseName(folder));
  if (!code) return;
  const [fix, alternative] = candidates.map(({ label, value }) => ({
    label,
    edit: movePath(owner, folder, pathIn(parentOf(folder), value.replace(/^0x0+(?=.)/, '0x'))),
  }));
  diagnostics.error(
    code,
    pathIn(owner.place, folder),
    `The language ${problem}.`,
    fix && { ...fix, alternative },
  );
}

function checkAttribute(
  owner: Owner,
  path: string,
  attribute: Attribute,
  diagnostics: GadgetCollector,
  removal: GadgetFix,
): void {
  const { name, kind, access, option, isRetired } = attribute;
  const place = pathIn(owner.place, path);
  const { code, problem, candidates = [] } = readValue(kind, owner.values.get(path) ?? '');
  const [fix, alternative] = candidates.map(({ label, value }) => ({
    label,
    edit: setValues(owner, { [path]: value }),
  }));
  if (access === 'read')
    diagnostics.error('read-only', place, `${name} is read-only: the kernel sets it.`, removal);
  else if (access)
    diagnostics.error(
      'write-only',
      place,
      `${name} is an action on a running gadget, and no setting.`,
      removal,
    );
  else if (code)
    diagnostics.error(code, place, `${name} ${problem}.`, fix && { ...fix, alternative });
  else if (isRetired)
    diagnostics.warning(
      'retired',
      place,
      `Later updates of Linux 6.1 and 6.12 no longer have ${name}.`,
      removal,
    );
  else if (option)
    diagnostics.note('needs-option', place, `${name} is there only in a kernel with ${option}.`);
}

function checkUnknown(
  owner: Owner,
  path: string,
  part: Part | undefined,
  diagnostics: GadgetCollector,
  removal: GadgetFix,
): void {
  const [place, name, value] = [
    pathIn(owner.place, path),
    baseName(path),
    owner.values.get(path) ?? '',
  ];
  const known = meant(name, part?.attributes.map((each) => each.name) ?? []);
  const home = foldersOf(owner.parts, new Map()).find((folder) =>
    folder.part.attributes.some((each) => each.name === name),
  );
  const right = known ? pathIn(parentOf(path), known) : home && pathIn(home.path, name);
  if (right) {
    const fix = owner.values.has(right)
      ? removal
      : { label: `Use ${right}`, edit: movePath(owner, path, right) };
    diagnostics.error('unknown-key', place, `There is no ${path}. Did you mean ${right}?`, fix);
  } else if (/\p{Cc}/u.test(value))
    diagnostics.error('bad-value', place, `${name} must be one line, with no control characters.`);
  else
    diagnostics.warning(
      'unknown-key',
      place,
      `Laituri knows no ${path}. The script tries it, and rolls back if the kernel lacks it.`,
      removal,
    );
}
