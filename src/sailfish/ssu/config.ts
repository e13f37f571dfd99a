// ssu's ini files, and how a repository's address comes out of them.
import { Ini } from '../../text/ini.ts';
import { SECRET_NAME } from '../../text/redact.ts';
import { expand, type Expansion } from './variables.ts';

export const MODE_BITS = {
  DisableRepoManager: 1,
  RndMode: 2,
  ReleaseMode: 4,
  LenientMode: 8,
  UpdateMode: 16,
  AppInstallMode: 32,
} as const;

export type SsuFileKind = 'settings' | 'defaults' | 'repos' | 'features' | 'board';
export type SsuFiles = Readonly<Partial<Record<SsuFileKind, Ini>>>;

/** A real section includes two or three others. Each address gathers its variables anew. */
const MAX_SECTIONS = 32;
/** Keys in repos.ini's lists that are not repositories. */
const NOT_A_REPOSITORY = /^credentials\b|-url$|^(variables|local)$|^_|^flavour-pattern$/;
const BOARD_SECTION =
  /^(file\.exists|hwrelease\.device|cpuinfo\.contains|uname-release\.contains|arch\.equals|variants)$/;

export function ssuKindOf({ sections, entries }: Ini): SsuFileKind | undefined {
  const has = (pattern: RegExp): boolean => [...sections.keys()].some((name) => pattern.test(name));
  if (has(/^repositories(-rnd|-release)?$/i)) return 'features';
  if (has(/^(all|release|rnd|default-repos|.+-domain|.+-flavour)$/i)) return 'repos';
  if (has(BOARD_SECTION) || has(/^var-/) || entries.some(({ key }) => key === 'adaptation-repos'))
    return 'board';
  if (has(/^\d+$/) && has(/^General$/)) return 'defaults';
  return has(/^(General|repository-urls|repository-url-variables|global-variables)$/i)
    ? 'settings'
    : undefined;
}

/** Files of one kind are merged in the order of their names. */
export function groupSsuFiles(
  files: readonly { readonly name: string; readonly ini: Ini }[],
): SsuFiles {
  const grouped: Partial<Record<SsuFileKind, Ini>> = {};
  for (const { ini } of [...files].sort((a, b) => (a.name < b.name ? -1 : 1))) {
    const kind = ssuKindOf(ini);
    if (kind) grouped[kind] = Ini.merge([grouped[kind] ?? [], ini].flat());
  }
  return grouped;
}

export interface Choices {
  readonly release: string;
  readonly arch: string;
  readonly flavour: string;
  readonly domain: string;
  readonly model: string;
  readonly isRnd: boolean;
}

export function choicesIn({ settings }: SsuFiles): Omit<Choices, 'model'> {
  const general = (key: string): string | undefined => settings?.get('General', key);
  return {
    release: general('release') ?? '',
    arch: general('arch') ?? '',
    flavour: general('flavour') ?? 'release',
    domain: general('domain')?.replaceAll(':', '-') ?? '',
    isRnd: (Number(general('deviceMode')) & MODE_BITS.RndMode) !== 0,
  };
}

/** Finds and expands addresses in ssu's order. A secret variable expands to `HIDDEN`. */
export class SsuConfig {
  constructor(
    private readonly files: SsuFiles,
    private readonly choices: Choices,
  ) {}

  /** Every repository that the files give an address for. */
  get names(): string[] {
    const keys = this.lists()
      .flatMap(([ini, section]) => ini?.section(section) ?? [])
      .map(({ key }) => key);
    return [...new Set(keys)].filter((key) => !NOT_A_REPOSITORY.test(key)).sort();
  }

  template(name: string): string | undefined {
    const key = name.replace(/-debuginfo$/, '').replace(/^adaptation\d+$/, 'adaptation');
    return this.lists()
      .map(([ini, section]) => ini?.get(section, key))
      .find(Boolean);
  }

  expand(template: string, name = ''): Expansion {
    return expand(template, this.variables(name));
  }

  /** Later ones win: the user's, the built-in, the adaptation's, the domain's. */
  variables(name = ''): Map<string, string> {
    const { settings, repos, board } = this.files;
    const { release, arch, flavour, model, isRnd } = this.choices;
    const domain = this.choices.domain.replaceAll('-', ':');
    const all = new Map<string, string>();
    const set = (values: Record<string, string>): void =>
      Object.entries(values).forEach(([key, value]) => all.set(key, value));
    set({ arch, debugSplit: name.endsWith('-debuginfo') ? 'debug' : 'packages' });
    addVariables(all, settings, 'repository-url-variables');
    addVariables(all, settings, 'global-variables');
    if (isRnd) {
      set({
        flavour,
        flavourName: flavour,
        flavourPattern: repos?.get(`${flavour}-flavour`, 'flavour-pattern') ?? '',
      });
      addVariables(all, repos, `${flavour}-flavour`);
    }
    const [major = '', minor = ''] = release.split('.');
    const variant = board?.get('variants', model) ?? model;
    set({
      release,
      releaseMajor: major,
      releaseMinor: minor,
      releaseMajorMinor: release.split('.', 2).join('.'),
      deviceModel: model,
      deviceVariant: variant,
      deviceFamily: board?.get(variant, 'family') ?? 'UNKNOWN',
    });
    const listed = (key: string): string[] => board?.get(variant, key)?.split(',') ?? [];
    const number = /^adaptation(\d*)(-debuginfo)?$/.exec(name)?.[1];
    const adaptation =
      number === undefined
        ? undefined
        : (listed('adaptation-repos')[Number(number)] ?? listed('adaptation-repos')[0]);
    if (adaptation) set({ adaptation });
    const sections = adaptation
      ? [...includedSections(board?.get(variant, 'variables')), adaptation]
      : [`${variant}-${name}`].filter((own) =>
          listed('repository-specific-variables').includes(own),
        );
    for (const section of sections) addVariables(all, board, variableSection(section));
    set({ ssuDomain: domain, brand: settings?.get('General', 'brand') ?? '' });
    addVariables(all, repos, `${domain}-domain`);
    for (const key of all.keys()) if (SECRET_NAME.test(key)) all.set(key, 'HIDDEN');
    return all;
  }

  private lists(): [Ini | undefined, string][] {
    const { features, repos, settings } = this.files;
    const { isRnd, flavour } = this.choices;
    const own = isRnd ? [`${flavour}-flavour`, 'rnd', 'all'] : ['release', 'all'];
    return [
      [features, `repositories-${isRnd ? 'rnd' : 'release'}`],
      [features, 'repositories'],
      ...own.map((section): [Ini | undefined, string] => [repos, section]),
      [settings, 'repository-urls'],
    ];
  }
}

/** The sections that a `variables` key names. */
export function includedSections(list = ''): string[] {
  return list.split(',', MAX_SECTIONS).filter(Boolean).map(variableSection);
}

function variableSection(name: string): string {
  return name.startsWith('var-') ? name : `var-${name}`;
}

/** A section's default comes first, then the sections that it includes, then its own keys. */
function addVariables(all: Map<string, string>, ini: Ini | undefined, section: string): void {
  const seen = new Set<string>();
  const add = (name: string): void => {
    if (!ini || seen.has(name) || seen.size > MAX_SECTIONS) return;
    seen.add(name);
    includedSections(ini.get(name, 'variables')).forEach(add);
    const locals = new Set(ini.get(name, 'local')?.split(',')).add('variables').add('local');
    for (const { key, value } of ini.section(name))
      if (!key.startsWith('_') && !locals.has(key)) all.set(key, value);
  };
  add(
    section.startsWith('var-')
      ? section.replace('var-', 'var-default-')
      : section.replace(/^[^-]*/, 'default'),
  );
  add(section);
}
