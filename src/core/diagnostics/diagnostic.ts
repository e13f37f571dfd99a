/** `note` tells of something harmless, such as a key that has no effect. */
export type Severity = 'error' | 'warning' | 'note';

/** Replaces the diagnostic's line, or with `undefined` removes it. */
interface LineFix {
  readonly label: string;
  readonly text: string | undefined;
  /** How many lines it replaces, if that is more than one. */
  readonly lineCount?: number;
}

/** What every checker reports. */
export interface Diagnostic<Fix = LineFix> {
  readonly severity: Severity;
  /** Stays the same from release to release. */
  readonly code: string;
  readonly message: string;
  /** From 1. */
  readonly line: number;
  readonly fix?: Fix | undefined;
}

/** More than anyone reads. It bounds the memory that a 2 MB file of faults can ask for. */
const MAX_PER_CODE = 200;
/** A message may quote the file, and no sentence of our own is half as long. */
const MAX_MESSAGE = 1000;

export function hasError(findings: readonly Pick<Diagnostic, 'severity'>[]): boolean {
  return findings.some(({ severity }) => severity === 'error');
}

export function applyFix(text: string, { line, fix }: Diagnostic): string {
  if (!fix) return text;
  const lines = text.split('\n');
  lines.splice(line - 1, fix.lineCount ?? 1, ...(fix.text === undefined ? [] : [fix.text]));
  return lines.join('\n');
}

export function inLineOrder(diagnostics: readonly Diagnostic[]): Diagnostic[] {
  return [...diagnostics].sort((a, b) => a.line - b.line);
}

/** Collects a file's diagnostics. Past 200 of one kind, a note says that the rest are left out. */
export class Findings<Fix = LineFix> {
  readonly all: Diagnostic<Fix>[] = [];
  private readonly counts = new Map<string, number>();

  readonly error = this.adder('error');
  readonly warning = this.adder('warning');
  readonly note = this.adder('note');

  add(diagnostic: Diagnostic<Fix>): void {
    const { severity, code, line, message } = diagnostic;
    const count = (this.counts.get(severity + code) ?? 0) + 1;
    this.counts.set(severity + code, count);
    if (count <= MAX_PER_CODE) this.all.push({ ...diagnostic, message: shortened(message) });
    else if (count === MAX_PER_CODE + 1) {
      const sentence = `Findings of the kind ${code} are past the limit of ${MAX_PER_CODE} here, and the rest are left out.`;
      this.all.push({ severity: 'note', code: 'too-many-findings', message: sentence, line });
    }
  }

  private adder(severity: Severity) {
    return (code: string, line: number, message: string, fix?: Fix): void =>
      this.add({ severity, code, message, line, fix });
  }
}

function shortened(message: string): string {
  if (message.length <= MAX_MESSAGE) return message;
  // `join` copies, where `+` would keep all of the long text alive.
  return [message.slice(0, MAX_MESSAGE / 4), message.slice(-MAX_MESSAGE / 4)].join('…');
}
