import type { Diagnostic, Severity } from '../../text/diagnostic.ts';

/** A mend, said so that it can be made in a spec or in the YAML that the spec comes from. */
export type Edit = { readonly label: string } & (
  | { readonly is: 'replace'; readonly old: string; readonly text: string }
  | { readonly is: 'remove' }
  | { readonly is: 'define'; readonly name: string; readonly body: string }
  | { readonly is: 'tag'; readonly name: 'Requires' | 'BuildArch'; readonly value: string }
  /** Sets one of the main package's switches, which only a YAML has. */
  | { readonly is: 'switch'; readonly key: string; readonly value: 'yes' | 'no' }
);

/** What a check reports, at a line of the spec. */
export interface Finding extends Omit<Diagnostic, 'fix'> {
  readonly edit?: Edit | undefined;
}

export const replacing = (old: string, text: string, label = `Write ${text}`): Edit => ({
  is: 'replace',
  label,
  old,
  text,
});

export const REMOVAL: Edit = { is: 'remove', label: 'Remove the line' };

/** More than anyone reads. It bounds the work that a 2 MB spec of faults can ask for. */
const MAX_PER_CODE = 200;
/** A longer line is not one that a person wrote, and gets no fix. */
export const MAX_MENDED_LENGTH = 1000;

export class Report {
  readonly all: Finding[] = [];
  private readonly counts = new Map<string, number>();

  readonly error = this.adder('error');
  readonly warning = this.adder('warning');
  readonly note = this.adder('note');

  private adder(severity: Severity) {
    return (code: string, line: number, message: string, edit?: Edit): void => {
      const count = (this.counts.get(severity + code) ?? 0) + 1;
      this.counts.set(severity + code, count);
      if (count <= MAX_PER_CODE) this.all.push({ severity, code, message, line, edit });
      else if (count === MAX_PER_CODE + 1) {
        const sentence = `Findings of the kind ${code} are past the limit of ${MAX_PER_CODE} here, and the rest are left out.`;
        this.all.push({ severity: 'note', code: 'too-many-findings', message: sentence, line });
      }
    };
  }
}

const MAX_QUOTED = 80;

/** The user's text, short enough for a message. */
export const quoted = (text: string): string =>
  `“${text.length > MAX_QUOTED ? `${text.slice(0, MAX_QUOTED)}…` : text}”`;
