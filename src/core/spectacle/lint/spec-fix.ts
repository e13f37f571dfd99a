import type { Diagnostic } from '../../diagnostics/diagnostic.ts';
import { type SpecFix, type SpecDiagnostic, MAX_FIXED_LENGTH } from './spec-diagnostic.ts';

const VALUE_COLUMN = 12;

/** Turns a diagnostic's fix into a change of its line, in a spec that people edit. */
export function placeInSpec(
  { fix: edit, ...diagnostic }: SpecDiagnostic,
  lines: readonly string[],
): Diagnostic {
  const line = lines[diagnostic.line - 1] ?? '';
  const fix = edit && line.length <= MAX_FIXED_LENGTH && fixOf(edit, line);
  return fix ? { ...diagnostic, fix } : diagnostic;
}

function fixOf(edit: SpecFix, line: string): Diagnostic['fix'] {
  const { label } = edit;
  switch (edit.is) {
    case 'remove':
      return { label, text: undefined };
    case 'replace': {
      const at = line.indexOf(edit.old);
      if (at < 0) return undefined;
      return { label, text: line.slice(0, at) + edit.text + line.slice(at + edit.old.length) };
    }
    case 'define':
      return { label, text: `%define ${edit.name} ${edit.body}\n${line}` };
    case 'tag':
      return { label, text: `${line}\n${`${edit.name}: `.padEnd(VALUE_COLUMN)}${edit.value}` };
    case 'switch':
      return undefined;
  }
}
