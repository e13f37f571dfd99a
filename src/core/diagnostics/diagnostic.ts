/** `note` tells of something harmless, such as a key that has no effect. */
export type Severity = 'error' | 'warning' | 'note';

/** The ways to say where a diagnostic is. It has one of these keys. */
export interface Locations {
  /** A line of a text, counted from 1. */
  readonly line: number;
  /** A path in a gadget, such as `functions/acm.0/console`. */
  readonly path: string;
  /** The first of the bytes in question, counted from 0. */
  readonly offset: number;
}

/** Replaces the diagnostic's line with `text`, or with `undefined` removes it. */
export interface LineFix {
  readonly label: string;
  readonly text: string | undefined;
  /** How many lines it replaces, if that is more than one. */
  readonly lineCount?: number;
}

/** Changes what a text was parsed into, such as a gadget. */
export interface ModelFix<Model> {
  readonly label: string;
  readonly edit: (model: Model) => Model;
  /** Offered beside this one, where either of two things may have been meant. */
  readonly alternative?: ModelFix<Model> | undefined;
}

/** What every checker reports. `Key` chooses its kind of location, and `never` means none. */
export type Diagnostic<Fix = LineFix, Key extends keyof Locations = 'line'> = {
  readonly severity: Severity;
  /** Stays the same from release to release. */
  readonly code: string;
  readonly message: string;
  readonly fix?: Fix | undefined;
} & Pick<Locations, Key>;

interface AnyFix {
  readonly label: string;
  readonly alternative?: AnyFix | undefined;
}

/** A diagnostic with any kind of fix and location. */
export type AnyDiagnostic = Diagnostic<AnyFix, never> & Partial<Locations>;

export type FixOf<D extends AnyDiagnostic> = NonNullable<D['fix']>;
type LocationKey<D> = keyof D & keyof Locations;

/** More than anyone reads. It bounds the memory that a file full of errors can ask for. */
const MAX_PER_CODE = 200;
/** A message may quote the file, and no sentence of our own is half as long. */
const MAX_MESSAGE = 1000;

export function hasError(diagnostics: readonly Pick<Diagnostic, 'severity'>[]): boolean {
  return diagnostics.some(({ severity }) => severity === 'error');
}

export function inLineOrder<D extends Pick<Locations, 'line'>>(diagnostics: readonly D[]): D[] {
  return [...diagnostics].sort((a, b) => a.line - b.line);
}

/** Returns the text or model with `fix` made, which is the diagnostic's own unless given. */
export function applyFix(text: string, diagnostic: Diagnostic, fix?: LineFix): string;
export function applyFix<Model>(
  model: Model,
  diagnostic: Diagnostic<ModelFix<Model>, never>,
  fix?: ModelFix<Model>,
): Model;
export function applyFix(
  target: unknown,
  diagnostic: Diagnostic<LineFix | ModelFix<unknown>, never> & Partial<Locations>,
  fix = diagnostic.fix,
): unknown {
  if (!fix) return target;
  if ('edit' in fix) return fix.edit(target);
  const lines = String(target).split('\n');
  const replacement = fix.text === undefined ? [] : [fix.text];
  lines.splice((diagnostic.line ?? 1) - 1, fix.lineCount ?? 1, ...replacement);
  return lines.join('\n');
}

interface CollectorOptions<D> {
  /** The key that `error`, `warning` and `note` give the location. The default is `line`. */
  readonly location?: LocationKey<D>;
  /** Keeps every diagnostic and its whole message, for a caller that has limits of its own. */
  readonly keepsAll?: boolean;
}

/** Collects diagnostics. Past 200 of one kind, a note says that the rest are left out. */
export class DiagnosticCollector<D extends AnyDiagnostic = Diagnostic> {
  readonly all: D[] = [];
  private readonly counts = new Map<string, number>();

  readonly error = this.adder('error');
  readonly warning = this.adder('warning');
  readonly note = this.adder('note');

  constructor(private readonly options: CollectorOptions<D> = {}) {}

  add(diagnostic: D): void {
    if (this.options.keepsAll) return void this.all.push(diagnostic);
    const { severity, code, message } = diagnostic;
    const count = (this.counts.get(severity + code) ?? 0) + 1;
    this.counts.set(severity + code, count);
    if (count <= MAX_PER_CODE) this.all.push({ ...diagnostic, message: shortened(message) });
    else if (count === MAX_PER_CODE + 1) {
      const sentence = `Problems of the kind ${code} are past the limit of ${MAX_PER_CODE} here, and the rest are left out.`;
      const note = { severity: 'note', code: 'too-many-findings', message: sentence } as const;
      this.all.push(this.located(note, diagnostic[this.key]));
    }
  }

  private get key(): keyof Locations {
    return this.options.location ?? 'line';
  }

  private located(diagnostic: AnyDiagnostic, at: unknown): D {
    return { ...diagnostic, [this.key]: at } as D;
  }

  private adder(severity: Severity) {
    return (code: string, at: Locations[LocationKey<D>], message: string, fix?: D['fix']): void =>
      this.add(this.located({ severity, code, message, fix }, at));
  }
}

/** Cuts the middle out of a message that quotes a long value. */
export function shortened(message: string): string {
  if (message.length <= MAX_MESSAGE) return message;
  // `join` copies, where `+` would keep all of the long text alive.
  return [message.slice(0, MAX_MESSAGE / 4), message.slice(-MAX_MESSAGE / 4)].join('…');
}
