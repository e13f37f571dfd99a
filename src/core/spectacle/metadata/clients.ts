// What Chum GUI 0.6.12 and Chum's website make of a package. Both read YAML strictly.
import { categoryPages } from '../../chum/categories.ts';
import { categoryTitle } from '../../chum/category-pages.ts';
import { forgeRepository } from '../../chum/forge.ts';
import { readLine, scalar } from '../../chum/metadata-lines.ts';
import { parseDescription } from '../../chum/metadata.ts';
import { describePackage } from '../../chum/package-info.ts';
import type { RpmPackage } from '../../rpm/package.ts';
import { listingPages, VALID_CATEGORIES } from './categories.ts';
import { lastParagraph, readYaml } from './client-yaml.ts';

type ShownPackage = Pick<RpmPackage, 'name' | 'description' | 'url' | 'packager'>;
type Mapping = Readonly<Partial<Record<string, unknown>>>;

export interface ShownLink {
  /** As the client words it. */
  readonly label: string;
  /** Where on the package's page it is. */
  readonly place: string;
  /** As written, so it may be no address at all. */
  readonly url: string;
  /** The key or tag that it comes from. */
  readonly origin: string;
}

export interface ClientView {
  readonly client: string;
  /** Set where the client cannot read the block that Laituri finds. */
  readonly failure: string | undefined;
  /** The category pages that list the package. */
  readonly pages: readonly string[];
  readonly links: readonly ShownLink[];
}

/** Chum GUI asks these forges for more. Its list of GitLab and Forgejo hosts is set when it is built. */
const GUI_FORGES = /^https?:\/\/(github\.com|gitlab\.com|codeberg\.org)\//;

export function clientViews(rpm: ShownPackage): ClientView[] {
  const block = mappingOf(readYaml(lastParagraph(rpm.description)).value);
  const hasBlock = parseDescription(rpm.description).values.size > 0;
  const failure =
    hasBlock && !block ? 'It cannot read the metadata, and shows it as text.' : undefined;
  return [guiView(rpm, block ?? {}, failure), websiteView(rpm, block ?? {}, failure), ownView(rpm)];
}

function guiView(
  { name, url, description }: ShownPackage,
  written: Mapping,
  failure: string | undefined,
): ClientView {
  const hasTilde =
    Object.keys(written).length > 0 &&
    lastParagraph(description)
      .split('\n')
      .some((line) => scalar(readLine(line).value).includes('~'));
  const block = hasTilde ? {} : written;
  const section = 'Url' in block ? 'Url' : 'Links';
  const [links, custom] = [mappingOf(block[section]) ?? {}, mappingOf(block.Custom) ?? {}];
  const given = (from: Mapping, key: string): [string, string] => [textOf(from[key]), key];
  const homepage: [string, string] =
    typeof links.Homepage === 'string' ? given(links, 'Homepage') : [url, 'the URL tag'];
  const [forge = '', forgeKey = ''] =
    [given(custom, 'PackagingRepo'), given(custom, 'Repo'), homepage].find(
      ([address]) => GUI_FORGES.test(address) && forgeRepository(address),
    ) ?? [];
  const issues = forgeRepository(forge)?.issues ?? '';
  const discussions = forge.includes('//github.com/')
    ? issues.replace(/issues$/, 'discussions')
    : '';
  const categories = [block.Categories]
    .flat()
    .map(textOf)
    .filter((each) => each !== '');
  return {
    client: 'Chum GUI',
    failure: hasTilde ? 'A ~ in a value makes it lose all the metadata.' : failure,
    pages: listingPages(
      categories.length > 0 ? categories : [/^lib|-devel$/.test(name) ? 'Library' : 'Other'],
    ),
    links: [
      ...link('Source code', 'Pulley menu', given(custom, 'Repo')),
      ...link('Issue tracker', 'Pulley menu', given(links, 'Bugtracker'), [issues, forgeKey]),
      ...link('Discussion forum', 'Pulley menu', given(links, 'Help'), [
        discussions,
        `${forgeKey}, if it has discussions`,
      ]),
      ...link('Homepage', 'Under the description', homepage, [
        forge,
        `${forgeKey}, unless the forge names another`,
      ]),
      ...link('Packaging repository', 'Under the description', given(custom, 'PackagingRepo')),
      ...link('Releases and Issues', 'Pages of their own', [forge, `${forgeKey}, if it has any`]),
      ...link('Donate', 'Button at the end', given(links, 'Donation')),
    ],
  };
}

function websiteView(
  { name, url }: ShownPackage,
  block: Mapping,
  failure: string | undefined,
): ClientView {
  // It reads these keys in this order, and gives up at the first that is empty.
  const order = ['Screenshots', 'Custom', 'Categories'];
  const empty = order.find((key) => block[key] === '');
  const read = empty === undefined || empty === 'Categories' ? block : {};
  const custom: Mapping = Object.fromEntries(
    [read.Custom].flat().flatMap((each) => Object.entries(mappingOf(each) ?? {})),
  );
  const links = Object.entries(
    mappingOf(read.Links === '' ? read.Url : (read.Links ?? read.Url)) ?? {},
  );
  const written = Array.isArray(read.Categories) ? read.Categories.map(textOf) : [''];
  const categories = written.every((each) => VALID_CATEGORIES.has(each)) ? written : ['Other'];
  const pages = listingPages(name.startsWith('lib') ? [...categories, 'Library'] : categories);
  return {
    client: 'Chum’s website',
    failure: empty ? `The empty ${empty} makes it show the metadata as text.` : failure,
    pages: pages.filter((page) => page !== 'Network'),
    links: [
      ...link('Source code repo', 'Sidebar', [textOf(custom.Repo), 'Repo']),
      ...link('Packaging repo', 'Sidebar', [textOf(custom.PackagingRepo), 'PackagingRepo']),
      ...links.flatMap(([key, value]) =>
        link(key.charAt(0).toUpperCase() + key.slice(1).toLowerCase(), 'Sidebar', [
          textOf(value),
          key,
        ]),
      ),
      ...link('Project home', 'Sidebar', [
        links.length === 0 ? url : '',
        'the URL tag, while Links is empty',
      ]),
    ],
  };
}

function ownView(rpm: ShownPackage): ClientView {
  const { links, extraLinks, categories } = describePackage(rpm);
  const { values } = parseDescription(rpm.description);
  const own = (label: string, url: string | null, origin: string): ShownLink[] =>
    link(label, 'Links', [url ?? '', origin]);
  return {
    client: 'Laituri',
    failure: undefined,
    pages: categoryPages(categories).map((id) => categoryTitle(id) ?? id),
    links: [
      ...own(
        'Homepage',
        links.homepage,
        links.homepage === rpm.url && !values.has('Homepage') ? 'the URL tag' : 'Homepage',
      ),
      ...own('Help', links.help, 'Help'),
      ...own(
        'Report an issue',
        links.bugtracker,
        values.has('Bugtracker') ? 'Bugtracker' : 'the repository',
      ),
      ...own('Source code', links.source, 'Repo'),
      ...own('Packaging', links.packaging, 'PackagingRepo'),
      ...own('Donate', links.donation, 'Donation'),
      ...extraLinks.flatMap(({ label, url }) => own(label, url, label)),
    ],
  };
}

/** The first of the candidates that has a value. */
function link(
  label: string,
  place: string,
  ...candidates: [url: string, origin: string][]
): ShownLink[] {
  const found = candidates.find(([url]) => url !== '');
  return found ? [{ label, place, url: found[0], origin: found[1] }] : [];
}

function mappingOf(value: unknown): Mapping | undefined {
  return typeof value === 'object' && value !== null && !Array.isArray(value)
    ? (value as Mapping)
    : undefined;
}

function textOf(value: unknown): string {
  return typeof value === 'string' ? value : '';
}
