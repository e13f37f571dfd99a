// What the table says of each value.
import { baseName } from '../../text/path.ts';
import { movePath, type Owner, setValues } from '../edit.ts';
import { entryAt, fits, foldersOf, linksIn, parentOf, pathIn } from '../folders.ts';
import { hex, U16 } from '../table/build.ts';
import type { Attribute, Part } from '../table/types.ts';
import { readValue } from '../values.ts';
import { type Fix, isNewer, meant, type Report } from './finding.ts';

/** configfs takes more, but a name must not climb out of its folder or look like an option. */
export const NAME = /^\w[\w.-]*$/;

export interface Surroundings {
  readonly report: Report;
  readonly kernel: string;
  /** The folders outside the owner that a link may lead to. */
  readonly targets?: readonly string[];
}

export function checkValues(owner: Owner, { report, kernel, targets = [] }: Surroundings): void {
  const { parts, values } = owner;
  const folders = foldersOf(parts, values);
  const linkable = new Set([...targets, ...folders.map(({ path }) => path)]);
  for (const [path, value] of values) {
    const place = pathIn(owner.place, path);
    const removal: Fix = { label: 'Remove it', edit: setValues(owner, { [path]: undefined }) };
    const entry = entryAt(parts, path, value);
    if (!path.split('/').every((name) => NAME.test(name)))
      report.error(
        'bad-name',
        place,
        `“${path}” is no path: use letters, digits, dots, dashes and underscores.`,
        removal,
      );
    else if (entry.is === 'unknown') checkUnknown(owner, path, entry.part, report, removal);
    else if (entry.is === 'attribute')
      checkAttribute(owner, path, entry.attribute, report, removal);
    else if (entry.is === 'link') {
      const isAllowed = entry.part.links?.targets.some((pattern) => fits(pattern, value));
      const problem = isAllowed
        ? 'does not exist'
        : `is not like ${entry.part.links?.targets.join(' or ') ?? ''}`;
      if (!isAllowed || !linkable.has(value))
        report.error(
          'bad-link',
          place,
          `The link ${path} leads to ${value}, which ${problem}.`,
          removal,
        );
    }
    const since = (entry.is === 'attribute' && entry.attribute.since) || entry.part?.since;
    if (since && entry.is !== 'unknown' && isNewer(since, kernel))
      report.warning(
        'too-new',
        place,
        `${path} needs Linux ${since}, and the target has ${kernel}.`,
        removal,
      );
  }
  for (const { path, part } of folders)
    if (part.path === 'strings/#') checkLanguage(owner, path, report);
  for (const { path, part } of folders.filter((folder) => folder.part.links)) {
    const reached = new Set<string>();
    const surplus = linksIn(parts, values, path).find(([, target]) => {
      const isSurplus = part.links?.isMany ? reached.has(target) : reached.size > 0;
      reached.add(target);
      return isSurplus;
    });
    if (surplus)
      report.error(
        'bad-link',
        pathIn(owner.place, surplus[0]),
        `${path} has a link too many: ${baseName(surplus[0])}.`,
      );
  }
}

/** A folder of strings is named by its language's id, which is a number like any other. */
function checkLanguage(owner: Owner, folder: string, report: Report): void {
  const { code, problem, candidates = [] } = readValue(hex(U16), baseName(folder));
  if (!code) return;
  const [fix, otherFix] = candidates.map(({ label, value }) => ({
    label,
    edit: movePath(owner, folder, pathIn(parentOf(folder), value.replace(/^0x0+(?=.)/, '0x'))),
  }));
  report.error(code, pathIn(owner.place, folder), `The language ${problem}.`, fix, otherFix);
}

function checkAttribute(
  owner: Owner,
  path: string,
  attribute: Attribute,
  report: Report,
  removal: Fix,
): void {
  const { name, kind, access, option, isRetired } = attribute;
  const place = pathIn(owner.place, path);
  const { code, problem, candidates = [] } = readValue(kind, owner.values.get(path) ?? '');
  const [fix, otherFix] = candidates.map(({ label, value }) => ({
    label,
    edit: setValues(owner, { [path]: value }),
  }));
  if (access === 'read')
    report.error('read-only', place, `${name} is read-only: the kernel sets it.`, removal);
  else if (access)
    report.error(
      'write-only',
      place,
      `${name} is an action on a running gadget, and no setting.`,
      removal,
    );
  else if (code) report.error(code, place, `${name} ${problem}.`, fix, otherFix);
  else if (isRetired)
    report.warning(
      'retired',
      place,
      `Later updates of Linux 6.1 and 6.12 no longer have ${name}.`,
      removal,
    );
  else if (option)
    report.note('needs-option', place, `${name} is there only in a kernel with ${option}.`);
}

function checkUnknown(
  owner: Owner,
  path: string,
  part: Part | undefined,
  report: Report,
  removal: Fix,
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
    report.error('unknown-key', place, `There is no ${path}. Did you mean ${right}?`, fix);
  } else if (/\p{Cc}/u.test(value))
    report.error('bad-value', place, `${name} must be one line, with no control characters.`);
  else
    report.warning(
      'unknown-key',
      place,
      `Laituri knows no ${path}. The script tries it, and rolls back if the kernel lacks it.`,
      removal,
    );
}
