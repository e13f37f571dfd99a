import type { KeyName } from '../../../chum/metadata-keys.ts';
import {
  type Diagnostic,
  DiagnosticCollector,
  type Severity,
} from '../../../diagnostics/diagnostic.ts';
import type { Description } from '../description.ts';

/** A diagnostic, and the key that it is about, so that a form can show it at a field. */
export interface MetadataDiagnostic extends Diagnostic {
  readonly key?: KeyName | undefined;
  /** The fix as a change to the description, which is possible in any style of YAML. */
  readonly edit?: (Fix & { readonly at: number }) | undefined;
}

/** A line of the description, by its index. */
export interface Place {
  readonly at: number;
  readonly key?: KeyName | undefined;
}

/** The lines that take the place of the one that is reported. */
export interface Fix {
  readonly label: string;
  readonly lines: readonly string[];
}

/** A fix repeats the indent for each item, so a wide one and a long list would cost their product. */
const MAX_FIXED_LINE = 1000;

/** A description under examination. Nothing in metadata stops a build, so nothing is an error. */
export class DescriptionChecker {
  /** A fix is offered for each line, so none may be left out. The block's own limit bounds them. */
  readonly collector = new DiagnosticCollector<MetadataDiagnostic>({ keepsAll: true });
  readonly warning = this.adder('warning');
  readonly note = this.adder('note');

  constructor(readonly description: Description) {}

  text(at: number): string {
    return this.description.lines[at]?.text ?? '';
  }

  private adder(severity: Severity) {
    return (code: string, { at, key }: Place, message: string, offered?: Fix): void => {
      const { indent } = this.description;
      const width = (indent?.length ?? 0) + this.text(at).length;
      const fix = width > MAX_FIXED_LINE ? undefined : offered;
      const inFile = fix?.lines.map((line) => line && `${indent ?? ''}${line}`) ?? [];
      const text = inFile.length > 0 ? inFile.join('\n') : undefined;
      this.collector.add({
        severity,
        code,
        message,
        line: this.description.lineNumber(at),
        fix: fix && indent !== undefined ? { label: fix.label, text } : undefined,
        key,
        edit: fix && { ...fix, at },
      });
    };
  }
}
