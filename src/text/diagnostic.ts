/** `note` tells of something harmless, such as a key that has no effect. */
export type Severity = 'error' | 'warning' | 'note';

/** What every checker reports. */
export interface Diagnostic {
  readonly severity: Severity;
  /** Stays the same from release to release. */
  readonly code: string;
  readonly message: string;
  /** From 1. */
  readonly line: number;
  /** Replaces that line, or with `undefined` removes it. */
  readonly fix?: { readonly label: string; readonly text: string | undefined } | undefined;
}

export function hasError(findings: readonly Pick<Diagnostic, 'severity'>[]): boolean {
  return findings.some(({ severity }) => severity === 'error');
}

export function applyFix(text: string, { line, fix }: Diagnostic): string {
  if (!fix) return text;
  const lines = text.split('\n');
  lines.splice(line - 1, 1, ...(fix.text === undefined ? [] : [fix.text]));
  return lines.join('\n');
}

export function inLineOrder(diagnostics: readonly Diagnostic[]): Diagnostic[] {
  return [...diagnostics].sort((a, b) => a.line - b.line);
}

/** Collects a file's diagnostics. */
export class Findings {
  readonly all: Diagnostic[] = [];

  readonly error = this.adder('error');
  readonly warning = this.adder('warning');
  readonly note = this.adder('note');

  private adder(severity: Severity) {
    return (code: string, line: number, message: string, fix?: Diagnostic['fix']): void =>
      void this.all.push({ severity, code, message, line, fix });
  }
}
