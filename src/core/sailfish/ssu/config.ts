// ssu's ini files, and how a repository's address comes out of them.
import { Ini, type IniEntry, qtList } from '../../text/ini.ts';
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

/** In these modes ssu adds and removes nothing, leaves the user's repositories out, and ignores the switches. */
export function frozenModeIn(mode: number): keyof typeof MODE_BITS | undefined {
  return (['UpdateMode', 'AppInstallMode'] as const).find((name) => mode & MODE_BITS[name]);
}

/** What a secret variable expands to. */
export const HIDDEN_VALUE = 'HIDDEN';

export type SsuFileKind = 'settings' | 'defaults' | 'repos' | 'features' | 'board';
export type SsuFiles = Readonly<Partial<Record<SsuFileKind, Ini>>>;

/** Bounds the work done for each address. A real section includes two or three others. */
const MAX_SECTIONS = 32;
/** Keys in repos.ini's lists that are not repositories. */
const NOT_A_REPOSITORY = /^credentials\b|-url$|^(variables|local)$|^_|^flavour-pattern$/;
const BOARD_SECTION =
  /^(file\.exists|hwrelease\.device|cpuinfo\.contains|uname-release\.contains|arch\.equals|variants)$/;

export function ssuKindOf({ sections, entries }: Ini): SsuFileKind | undefined {
  const has = (pattern: RegExp): boolean => [...sections.keys()].some((name) => pattern.test(name));
  if (has(/^repositories(-rnd|-release)?$/i)) return 'features';
  if (has(/^(all|release|rnd|default-repos|.+-domain|.+-flavour)$/i)) return 'repos';
  if (has(BOARD_SECTION) || entries.some(({ key }) => key === 'adaptation-repos')) return 'board';
  if (has(/^\d+$/) && has(/^General$/)) return 'defaults';
  if (has(/^(General|repository-urls|repository-url-variables|global-variables)$/i))
    return 'settings';
  // Any of the files may have such a section, but only a board's is likely to have no other.
  return has(/^var-/) ? 'board' : undefined;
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
  const general = (key: string): string | undefined => textAt(settings, 'General', key);
  return {
    release: general('release') ?? '',
    arch: general('arch') ?? '',
    flavour: general('flavour') ?? 'release',
    domain: general('domain')?.replaceAll(':', '-') ?? '',
    isRnd: (Number(general('deviceMode')) & MODE_BITS.RndMode) !== 0,
  };
}

/** Finds and expands addresses in ssu's order. */
export class SsuConfig {
  constructor(
    private readonly files: SsuFiles,
    private readonly choices: Choices,
  ) {}

  /** Every repository that the files give an address for. */
  get names(): string[] {
    const keys = this.lists().flatMap(([ini, section]) => keysIn(ini, section));
    return [...new Set(keys)].filter((key) => !NOT_A_REPOSITORY.test(key)).sort();
  }

  /** The names that the user gave an address. */
  get own(): string[] {
    return keysIn(this.files.settings, 'repository-urls');
  }

  /** The system's repositories that are left out until `ssu ar NAME` asks for them. */
  get optional(): string[] {
    const { repos, board, features } = this.files;
    const { line, variant } = this;
    const ofBoard = (key: string): string[] => listAt(board, variant, key);
    const wanted = new Set([
      ...listAt(repos, 'default-repos', line),
      ...ofBoard('adaptation-repos').map((_, at) => `adaptation${at}`),
      ...ofBoard('repos'),
      ...ofBoard(`repos-${line}`),
    ]);
    const unwanted = new Set(ofBoard('disabled-repos'));
    const ofFeatures = new Set([
      ...keysIn(features, 'repositories'),
      ...keysIn(features, `repositories-${line}`),
    ]);
    // `adaptation` is only the template of the numbered ones.
    const defined = keysIn(repos, line).filter(
      (key) => key !== 'adaptation' && !NOT_A_REPOSITORY.test(key),
    );
    return [...new Set([...defined, ...wanted])].filter(
      (name) => (unwanted.has(name) || !wanted.has(name)) && !ofFeatures.has(name),
    );
  }

  template(name: string): string | undefined {
    return this.lists()
      .map(([ini, section]) => textAt(ini, section, addressKey(name)))
      .find(Boolean);
  }

  expand(template: string, name = ''): Expansion {
    return expand(template, this.variables(name));
  }

  /** Merges the user's, built-in, adaptation and domain variables. Later ones win. */
  variables(name = ''): Map<string, string> {
    const { settings, repos, board } = this.files;
    const { release, arch, flavour, model, isRnd } = this.choices;
    const { variant } = this;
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
        flavourPattern: textAt(repos, `${flavour}-flavour`, 'flavour-pattern') ?? '',
      });
      addVariables(all, repos, `${flavour}-flavour`);
    }
    const [major = '', minor = ''] = release.split('.');
    set({
      release,
      releaseMajor: major,
      releaseMinor: minor,
      releaseMajorMinor: release.split('.', 2).join('.'),
      deviceModel: model,
      deviceVariant: variant,
      deviceFamily: textAt(board, variant, 'family') ?? variant,
    });
    const listed = (key: string): string[] => listAt(board, variant, key);
    const number = /^adaptation(\d*)(-debuginfo)?$/.exec(name)?.[1];
    const adaptation =
      number === undefined
        ? undefined
        : (listed('adaptation-repos')[Number(number)] ?? listed('adaptation-repos')[0]);
    if (adaptation) set({ adaptation });
    const sections = adaptation
      ? [...includedSections(board?.find(variant, 'variables')), adaptation]
      : [`${variant}-${addressKey(name)}`].filter((own) =>
          listed('repository-specific-variables').includes(own),
        );
    for (const section of sections) addVariables(all, board, variableSection(section));
    set({ ssuDomain: domain, brand: textAt(settings, 'General', 'brand') ?? '' });
    addVariables(all, repos, `${domain}-domain`);
    for (const key of all.keys()) if (SECRET_NAME.test(key)) all.set(key, HIDDEN_VALUE);
    return all;
  }

  private get line(): string {
    return this.choices.isRnd ? 'rnd' : 'release';
  }

  private get variant(): string {
    return textAt(this.files.board, 'variants', this.choices.model) || this.choices.model;
  }

  private lists(): [Ini | undefined, string][] {
    const { features, repos, settings } = this.files;
    const { isRnd, flavour } = this.choices;
    const own = isRnd ? [`${flavour}-flavour`, 'rnd', 'all'] : ['release', 'all'];
    return [
      [features, `repositories-${this.line}`],
      [features, 'repositories'],
      ...own.map((section): [Ini | undefined, string] => [repos, section]),
      [settings, 'repository-urls'],
    ];
  }
}

/** The name under which ssu looks for a repository's address. */
export function addressKey(name: string): string {
  return name.replace(/-debuginfo$/, '').replace(/^adaptation\d+$/, 'adaptation');
}

/** The sections that a `variables` key names. */
export function includedSections(entry: IniEntry | undefined): string[] {
  return itemsOf(entry).slice(0, MAX_SECTIONS).map(variableSection);
}

export function listAt(ini: Ini | undefined, section: string, key: string): string[] {
  return itemsOf(ini?.find(section, key));
}

function itemsOf(entry: IniEntry | undefined): string[] {
  return entry ? qtList(entry.raw).filter(Boolean) : [];
}

function textAt(ini: Ini | undefined, section: string, key: string): string | undefined {
  const entry = ini?.find(section, key);
  return entry && textOf(entry);
}

/** ssu reads a list as an empty string where it expects a string. */
function textOf({ value, raw }: IniEntry): string {
  return value.includes(',') && qtList(raw).length > 1 ? '' : value;
}

function keysIn(ini: Ini | undefined, section: string): string[] {
  return ini?.section(section).map(({ key }) => key) ?? [];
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
    includedSections(ini.find(name, 'variables')).forEach(add);
    const locals = new Set(listAt(ini, name, 'local')).add('variables').add('local');
    for (const entry of ini.section(name))
      if (!entry.key.startsWith('_') && !locals.has(entry.key)) all.set(entry.key, textOf(entry));
  };
  add(
    section.startsWith('var-')
      ? section.replace('var-', 'var-default-')
      : section.replace(/^[^-]*/, 'default'),
  );
  add(section);
}
