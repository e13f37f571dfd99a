import type { RpmPackage } from '../rpm/package.ts';
import { staysInFolder, webUrl } from '../text/web-url.ts';
import { type AiRating, parseAiRating } from './ai-rating.ts';
import { standardCategories } from './categories.ts';
import { forgeRepository, rawFileUrl } from './forge.ts';
import type { KeyName } from './metadata-keys.ts';
import { parseDescription } from './metadata.ts';

export interface PackageLinks {
  readonly homepage: string | null;
  readonly help: string | null;
  readonly bugtracker: string | null;
  readonly donation: string | null;
  readonly source: string | null;
  readonly packaging: string | null;
}

/**
 * A package as a person sees it: its Chum metadata, with defaults filled in. Links are checked
 * http(s) addresses. An image or Markdown address may instead be `./path`, in the repository.
 */
export interface PackageInfo {
  readonly title: string;
  /** An AppStream component type. */
  readonly type: string;
  readonly description: string;
  readonly descriptionMarkdown: string | null;
  readonly categories: readonly string[];
  readonly developer: string | null;
  readonly packagedBy: string | null;
  readonly icon: string | null;
  readonly screenshots: readonly string[];
  readonly links: PackageLinks;
  readonly extraLinks: readonly { readonly label: string; readonly url: string }[];
  readonly aiRating: AiRating | null;
  readonly aiNote: string | null;
}

export const COMPONENT_TYPES = new Set(
  `generic desktop-application console-application web-application service addon font codec
  inputmethod firmware driver localization icon-theme runtime`.split(/\s+/),
);
const APP_PREFIX = /^(harbour|openrepos)-(?=.)/;
/** What the SDK's project template leaves in `URL:`. */
const TEMPLATE_URL = /^http:\/\/example\.org\/?$/;
/** A sub-package with one of these endings is no app, whatever its name starts with. */
const HELPER_SUFFIX = /-(devel|docs?|tests?|data|(lang|l10n)(-\w+)?)$/;

export function describePackage(
  rpm: Pick<RpmPackage, 'name' | 'description' | 'url' | 'packager'>,
): PackageInfo {
  const { prose, values, extraLinks } = parseDescription(rpm.description);
  const text = (key: KeyName): string | null => values.get(key)?.find(isExpanded) ?? null;
  const link = (key: KeyName): string | null =>
    values.get(key)?.map(asLink).find(isPresent) ?? null;
  const files = (key: KeyName): string[] => values.get(key)?.map(asFile).filter(isPresent) ?? [];

  const written = standardCategories(values.get('Categories') ?? []);
  const rpmUrl = TEMPLATE_URL.test(rpm.url) ? null : asLink(rpm.url);
  const bareUrl = asLink(text('Links')?.split(' ', 1)[0] ?? '');
  const homepage = link('Homepage') ?? bareUrl ?? rpmUrl;
  const source = link('Repo');
  const packaging = link('PackagingRepo');
  const upstream = forgeRepository(source) ?? forgeRepository(homepage) ?? forgeRepository(rpmUrl);
  return {
    title: text('Title') ?? titleFromName(rpm.name),
    type: componentType(rpm.name, text('Type'), written),
    description: prose,
    descriptionMarkdown: files('DescriptionMD')[0] ?? null,
    categories: written.length > 0 ? written : [isLibraryName(rpm.name) ? 'Library' : 'Other'],
    developer: text('DeveloperName'),
    packagedBy: text('PackagedBy') ?? (rpm.packager.split('<', 1)[0]?.trim() || null),
    icon: files('PackageIcon')[0] ?? null,
    screenshots: [...new Set(files('Screenshots'))],
    links: {
      homepage,
      help: link('Help'),
      // Reports go to the packager first, since the fault may be in the packaging.
      bugtracker: link('Bugtracker') ?? (forgeRepository(packaging) ?? upstream)?.issues ?? null,
      donation: link('Donation'),
      source,
      packaging,
    },
    extraLinks: extraLinks.flatMap(([label, written]) => {
      const url = asLink(written);
      return url === null ? [] : { label, url };
    }),
    aiRating: parseAiRating(text('AIRating') ?? ''),
    aiNote: text('AINote'),
  };
}

/** The named developer, or else the owner of the source repository. */
export function creditedDeveloper({ developer, links }: PackageInfo): string | null {
  if (developer !== null) return developer;
  const owner = forgeRepository(links.source)?.owner ?? null;
  // Chum's own organisation holds forks of other people's work.
  return owner === 'sailfishos-chum' ? null : owner;
}

export function isAppType(type: string): boolean {
  return type.endsWith('-application');
}

/** `harbour-file-browser` is File Browser, and `libsodium-devel` Sodium Library Development. */
export function titleFromName(name: string): string {
  return name
    .replace(APP_PREFIX, '')
    .split('-')
    .filter((part) => part !== '')
    .map((part, at) => {
      if (part === 'devel') return 'Development';
      const library = at === 0 && isLibraryName(part);
      const word = library ? part.slice('lib'.length) : part;
      return word.charAt(0).toUpperCase() + word.slice(1) + (library ? ' Library' : '');
    })
    .join(' ');
}

/** "Libre…" and "library…" are words, not the prefix. */
function isLibraryName(name: string): boolean {
  return /^lib(?!re(office|ssl|wolf)|rary)\w/.test(name) || name.endsWith('-devel');
}

function componentType(name: string, written: string | null, categories: string[]): string {
  if (categories.includes('ConsoleOnly')) return 'console-application';
  if (written === null) {
    return APP_PREFIX.test(name) && !HELPER_SUFFIX.test(name) ? 'desktop-application' : 'generic';
  }
  const type = written.toLowerCase();
  return [type, `${type}-application`].find((known) => COMPONENT_TYPES.has(known)) ?? 'generic';
}

/** rpm leaves a macro that it does not know in the text. */
function isExpanded(value: string): boolean {
  return !value.includes('%{');
}

function asLink(value: string): string | null {
  const url = (isExpanded(value) && webUrl(value)) || null;
  // An address that only gained its final slash is shown as it was written.
  return url?.length === value.length + 1 && url.startsWith(value) ? value : url;
}

function asFile(value: string): string | null {
  if (value.startsWith('./') && staysInFolder(value) && isExpanded(value)) return value;
  const url = asLink(value);
  return url && rawFileUrl(url);
}

function isPresent(value: string | null): value is string {
  return value !== null;
}
