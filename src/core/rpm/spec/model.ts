import type { Diagnostic } from '../../diagnostics/diagnostic.ts';

/** Each line becomes an object, and a file within the size limit can have two million lines. */
export const MAX_SPEC_LINES = 100_000;

/** One arm of a conditional. It holds if its own test does and no earlier arm's did. */
export interface Branch {
  readonly line: number;
  /** `%elif` is `if`, `%elifarch` is `ifarch`, and so on. */
  readonly keyword: 'if' | 'ifarch' | 'ifnarch' | 'ifos' | 'ifnos' | 'else';
  readonly expression: string;
  readonly previous: Branch | undefined;
}

export type LineRole =
  | 'blank'
  | 'comment'
  /** `%if`, `%else`, `%endif` and their kin. */
  | 'conditional'
  | 'definition'
  /** A later line of a definition, or of a macro in a preamble. */
  | 'continuation'
  | 'tag'
  | 'header'
  /** The text of a section. In a preamble it is a macro that stands alone, or a mistake. */
  | 'body';

export interface SpecLine {
  /** Counted from 1. */
  readonly line: number;
  readonly text: string;
  readonly role: LineRole;
  /** Outermost first. A conditional's own lines are outside it. */
  readonly conditions: readonly Branch[];
  /** The arm that an `%if`, `%elif` or `%else` line opens. */
  readonly opens?: Branch | undefined;
}

export interface Tag {
  readonly written: string;
  /** In rpm's spelling and without a number, as `Source` for `source1`. */
  readonly name: string;
  readonly isKnown: boolean;
  /** Of a Source or Patch, where one is written. */
  readonly number: number | undefined;
  /** `post` in `Requires(post)` and `fi` in `Summary(fi)`, or empty. */
  readonly qualifier: string;
  /** Unexpanded. */
  readonly value: string;
  readonly line: number;
  readonly conditions: readonly Branch[];
}

export interface Section {
  /** Without the `%`. What precedes the first header is `preamble`. */
  readonly name: string;
  /** Of the header. 0 for the preamble. */
  readonly line: number;
  /** What follows the name on the header's line. */
  readonly arguments: string;
  /** Such as `-p` with `/sbin/ldconfig`. A trigger's `--` has its targets. */
  readonly options: readonly { readonly flag: string; readonly value: string }[];
  /** Every line up to the next header, whatever its role. */
  readonly body: readonly SpecLine[];
  readonly conditions: readonly Branch[];
}

export interface SpecPackage {
  /** The full name, expanded as far as it can be. Empty if the spec has no Name. */
  readonly name: string;
  /** As `%package` has it. Empty for the main package. */
  readonly writtenName: string;
  /** Declared with `-n`. */
  readonly isWholeName: boolean;
  /** The preamble, or the `%package` section. */
  readonly preamble: Section;
  readonly tags: readonly Tag[];
  /** There are several where conditionals choose, or for other languages (`-l`). */
  readonly descriptions: readonly Section[];
  readonly files: readonly Section[];
  /** Scriptlets and triggers. */
  readonly scripts: readonly Section[];
}

export interface Definition {
  /** `bcond_with` and `bcond_without` have the option as their name. */
  readonly keyword: 'define' | 'global' | 'undefine' | 'bcond_with' | 'bcond_without';
  readonly name: string;
  /** What stands in the brackets of a macro that takes arguments. */
  readonly parameters: string | undefined;
  readonly body: string;
  readonly line: number;
  readonly lastLine: number;
  readonly conditions: readonly Branch[];
}

export interface Spec {
  /** Line N is at index N - 1. */
  readonly lines: readonly SpecLine[];
  readonly main: SpecPackage;
  /** The main package first. */
  readonly packages: readonly SpecPackage[];
  /** All of them in order, the preamble and the packages' too. */
  readonly sections: readonly Section[];
  readonly definitions: readonly Definition[];
  readonly diagnostics: readonly Diagnostic[];
}

/** A package's first tag of that name, without a qualifier. */
export function findTag({ tags }: SpecPackage, name: string): Tag | undefined {
  return tags.find((tag) => tag.name === name && tag.qualifier === '');
}

export function findOption({ options }: Section, flag: string): string | undefined {
  return options.find((option) => option.flag === flag)?.value;
}
