import { BuildView } from '../../rpm/spec/build-view.ts';
import type { MacroValues } from '../../rpm/spec/macros.ts';
import type { Branch, Section, Spec, SpecLine, SpecPackage, Tag } from '../../rpm/spec/model.ts';
import { type FileEntry, readFileList } from './file-list.ts';
import type { SpecCollector } from './spec-diagnostic.ts';

export type Check = (build: SpecBuild, collector: SpecCollector) => void;

/** `%{_lib}` stays in a path, so that a check can tell it from a literal lib or lib64. */
export const PATH_MACROS: MacroValues = { _libdir: '/usr/%{_lib}' };

/** A spec under check, as one kind of build reads it. */
export class SpecBuild {
  readonly view: BuildView;
  /** Those that the build reads or may read. */
  readonly packages: readonly SpecPackage[];
  readonly sections: readonly Section[];
  private readonly noarchPackages: ReadonlySet<SpecPackage>;
  private readonly fileLists = new Map<SpecPackage, readonly FileEntry[]>();

  constructor(
    readonly spec: Spec,
    macros: MacroValues,
    /** Whether Spectacle wrote a line from the YAML. Never, in a plain spec. */
    readonly isGenerated: (line: number) => boolean,
  ) {
    this.view = new BuildView(spec, macros);
    this.packages = spec.packages.filter(({ preamble }) => this.mayRead(preamble));
    this.sections = spec.sections.filter((section) => this.mayRead(section));
    const isNoarch = (tag: Tag): boolean =>
      this.surelyReads(tag) && this.view.value(tag) === 'noarch';
    this.noarchPackages = new Set(
      this.packages.filter((each) => this.tags(each, 'BuildArch').some(isNoarch)),
    );
  }

  /**
   * The line at which to report something that the main package lacks, and to add it for every
   * build.
   */
  get nameLine(): number {
    const tags = this.spec.main.tags.filter(({ conditions }) => conditions.length === 0);
    return (tags.find(({ name }) => name === 'Name') ?? tags[0])?.line ?? 1;
  }

  /** Whether a macro or an included file may bring in what the text does not show. */
  get hasHiddenParts(): boolean {
    return this.packages.some(({ preamble }) =>
      this.view.body(preamble).some((line) => this.view.text(line).trim() !== ''),
    );
  }

  mayRead({ conditions }: { readonly conditions: readonly Branch[] }): boolean {
    return this.view.holds(conditions) !== false;
  }

  surelyReads({ conditions }: { readonly conditions: readonly Branch[] }): boolean {
    return this.view.holds(conditions) === true;
  }

  tags(owner: SpecPackage, ...names: string[]): Tag[] {
    return this.view.tags(owner).filter(({ name }) => names.includes(name));
  }

  allTags(): Tag[] {
    return this.packages.flatMap((each) => this.view.tags(each));
  }

  /** The commands of all sections of that name. */
  commands(name: string): SpecLine[] {
    return this.sections.flatMap((each) => (each.name === name ? this.view.body(each) : []));
  }

  scripts({ scripts }: SpecPackage): Section[] {
    return scripts.filter((section) => this.mayRead(section));
  }

  files(owner: SpecPackage): readonly FileEntry[] {
    const list =
      this.fileLists.get(owner) ??
      owner.files.flatMap((each) => (this.mayRead(each) ? readFileList(each, this.view) : []));
    this.fileLists.set(owner, list);
    return list;
  }

  isNoarch(owner: SpecPackage): boolean {
    return this.noarchPackages.has(this.spec.main) || this.noarchPackages.has(owner);
  }

  defines(...names: string[]): boolean {
    return this.spec.definitions.some((each) => names.includes(each.name) && this.mayRead(each));
  }

  /** Whether the package has turned off one of rpm's dependency generators. */
  hasManual(owner: SpecPackage, generator: 'AutoReq' | 'AutoProv'): boolean {
    return this.tags(owner, generator, 'AutoReqProv').some((tag) =>
      /^(0|no|off|false)$/i.test(this.view.value(tag)),
    );
  }
}
