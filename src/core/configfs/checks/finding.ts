import type { Diagnostic, Severity } from '../../diagnostics/diagnostic.ts';
import { withinOneTypo } from '../../text/spelling.ts';
import type { Edit } from '../edit.ts';

export interface Fix {
  readonly label: string;
  readonly edit: Edit;
}

/** A diagnostic that has a place in the gadget, which a form and a file can each show in their way. */
export interface Finding extends Omit<Diagnostic, 'line' | 'fix'> {
  readonly place: string;
  readonly fix?: Fix | undefined;
  /** Where two things may have been meant. */
  readonly otherFix?: Fix | undefined;
}

export class Report {
  readonly all: Finding[] = [];

  readonly error = this.adder('error');
  readonly warning = this.adder('warning');
  readonly note = this.adder('note');

  private adder(severity: Severity) {
    return (code: string, place: string, message: string, fix?: Fix, otherFix?: Fix): void =>
      void this.all.push({ severity, code, place, message, fix, otherFix });
  }
}

/** Whether a version such as `6.3` is later than the target's. No target means the newest. */
export function isNewer(version: string, target: string): boolean {
  const [[major = 0, minor = 0], [targetMajor = Infinity, targetMinor = 0]] = [version, target].map(
    (text) => /^(\d+)\.(\d+)/.exec(text.slice(0, 20))?.slice(1).map(Number) ?? [],
  ) as [number[], number[]];
  return major === targetMajor ? minor > targetMinor : major > targetMajor;
}

/** The known name that differs only in case, or by one slip of a finger. */
export function meant(name: string, known: readonly string[]): string | undefined {
  const typed = name.toLowerCase();
  return (
    known.find((each) => each.toLowerCase() === typed) ??
    known.find((each) => withinOneTypo(typed, each.toLowerCase()))
  );
}
