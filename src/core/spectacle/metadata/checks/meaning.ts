import { AI_RATINGS, parseAiRating } from '../../../chum/ai-rating.ts';
import { standardCategories } from '../../../chum/categories.ts';
import { rawFileUrl } from '../../../chum/forge.ts';
import { readLine } from '../../../chum/metadata-lines.ts';
import { valuesOf } from '../../../chum/metadata.ts';
import { COMPONENT_TYPES } from '../../../chum/package-info.ts';
import { webUrl } from '../../../text/web-url.ts';
import type { Entry, SourceBlock } from '../block.ts';
import { CATEGORY_GROUPS, listingPages, VALID_CATEGORIES } from '../categories.ts';
import type { Fix, Place, DescriptionChecker } from './checker.ts';

/** Chum's documentation asks for a title that is shorter than about this. */
const MAX_TITLE_LENGTH = 24;

/** One value of a key as it is built, and its line. */
interface Item extends Place {
  readonly value: string;
}

export function checkMeaning(checker: DescriptionChecker, { entries }: SourceBlock): void {
  for (const entry of entries) {
    const { known } = entry.line;
    const items = itemsOf(checker, entry).filter(({ value }) => !value.includes('%{'));
    if (known?.name === 'Categories') checkCategories(checker, entry, items);
    for (const item of items) {
      if (known?.name === 'Title') checkTitle(checker, item);
      else if (known?.name === 'Type') checkType(checker, item);
      else if (known?.name === 'AIRating') checkRating(checker, item);
      else if (known?.shape.startsWith('url')) checkAddress(checker, item);
    }
  }
}

function itemsOf(checker: DescriptionChecker, { at, parts, line }: Entry): Item[] {
  const key = line.known?.name;
  const built = (place: number): string =>
    readLine(checker.description.lines[place]?.built ?? '').value;
  const isList = line.known?.shape === 'words' || line.known?.shape === 'urls';
  const groups =
    isList && !line.value.startsWith('[')
      ? [at, ...parts].map((place) => [place])
      : [[at, ...parts]];
  return groups.flatMap((places) =>
    valuesOf({ line, parts: places.map(built) })
      .filter((value) => value !== '')
      .map((value) => ({ at: places[0] ?? at, key, value })),
  );
}

/** A fix that replaces the value. There is none where a macro makes the value. */
function replacing(
  checker: DescriptionChecker,
  { at, value }: Item,
  by: string,
  label = `Use ${by}`,
): Fix | undefined {
  const text = checker.text(at);
  const start = text.lastIndexOf(value);
  if (start < 0) return undefined;
  return { label, lines: [text.slice(0, start) + by + text.slice(start + value.length)] };
}

function checkTitle(checker: DescriptionChecker, item: Item): void {
  const { length } = Array.from(item.value);
  if (length <= MAX_TITLE_LENGTH) return;
  const message = `The title has ${length} characters. Chum GUI has room for about ${MAX_TITLE_LENGTH}.`;
  checker.note('chum-long-title', item, message);
}

function checkType(checker: DescriptionChecker, item: Item): void {
  if (COMPONENT_TYPES.has(item.value)) return;
  const lower = item.value.toLowerCase();
  const meant = [
    lower,
    `${lower}-application`,
    lower.replace(/[-_ ]?app\w*$/, '-application'),
  ].find((type) => COMPONENT_TYPES.has(type));
  const message = `${item.value} is no AppStream type, so Chum GUI does not list the package among the apps.`;
  checker.warning('chum-type', item, message, replacing(checker, item, meant ?? 'generic'));
}

function checkRating(checker: DescriptionChecker, item: Item): void {
  const rating = parseAiRating(item.value);
  if (rating === item.value) return;
  const message = `The rating is one of the letters ${Object.keys(AI_RATINGS).join(', ')}.`;
  checker.warning(
    'chum-ai-rating',
    item,
    message,
    rating ? replacing(checker, item, rating) : undefined,
  );
}

function checkCategories(checker: DescriptionChecker, entry: Entry, items: readonly Item[]): void {
  const invalid = items.filter(({ value }) => !VALID_CATEGORIES.has(value));
  for (const item of invalid) {
    const [meant] = standardCategories([item.value]);
    const standsAlone = item.at !== entry.at && items.length > invalid.length;
    const removal = standsAlone ? { label: 'Remove it', lines: [] } : undefined;
    const message = `${item.value} is no standard category, so Chum’s website drops the whole list.`;
    checker.warning(
      'chum-category',
      item,
      message,
      meant ? replacing(checker, item, meant) : removal,
    );
  }

  const [first] = items;
  if (!first || invalid.length > 0 || listingPages(items.map(({ value }) => value)).length > 0)
    return;
  const main = CATEGORY_GROUPS.find(({ sub }) => sub.includes(first.value))?.main[0] ?? 'Other';
  const prefix = /^\s*- +/.exec(checker.text(first.at))?.[0];
  const fix = prefix
    ? { label: `Add ${main}`, lines: [prefix + main, checker.text(first.at)] }
    : undefined;
  const message = `With only a sub-category, the package is on no category page in Chum GUI or on Chum’s website.`;
  checker.warning('chum-no-page', first, message, fix);
}

function checkAddress(checker: DescriptionChecker, item: Item): void {
  const { value, key } = item;
  if (webUrl(value) === undefined) {
    const whole = `https://${value}`;
    const fix =
      /^[\w-]+\.[\w.-]+(\/|$)/.test(value) && value.includes('/')
        ? replacing(checker, item, whole, 'Add https://')
        : undefined;
    checker.warning(
      'chum-address',
      item,
      'This must be a whole address that starts with https://.',
      fix,
    );
    return;
  }
  const isFile = key === 'PackageIcon' || key === 'Screenshots' || key === 'DescriptionMD';
  if (!isFile || !isFilePage(value)) return;
  const text = checker.text(item.at);
  const raw = text.replace(/\/(blob|src)\//, '/raw/');
  const message =
    'This is a web page about the file, not the file. The other clients cannot show it.';
  checker.warning(
    'chum-file-page',
    item,
    message,
    raw === text ? undefined : { label: 'Link to the file', lines: [raw] },
  );
}

/** GitHub sends the file itself for `/raw/` and for `?raw=true`, though `rawFileUrl` rewrites both. */
function isFilePage(url: string): boolean {
  const isRedirected = /^[^/]*\/\/([^/]+\/){3}raw\//.test(url) || url.includes('raw=true');
  return !isRedirected && rawFileUrl(url) !== url;
}
