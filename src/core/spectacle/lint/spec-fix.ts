import type { Diagnostic } from '../../diagnostics/diagnostic.ts';
import { type Edit, type Finding, MAX_FIXED_LENGTH } from './finding.ts';

const VALUE_COLUMN = 12;

/** A finding in a spec that people edit, whose lines are given. */
export function inSpec({ fix: edit, ...finding }: Finding, lines: readonly string[]): Diagnostic {
  const line = lines[finding.line - 1] ?? '';
  const fix = edit && line.length <= MAX_FIXED_LENGTH && fixOf(edit, line);
  return fix ? { ...finding, fix } : finding;
}

function fixOf(edit: Edit, line: string): Diagnostic['fix'] {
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
