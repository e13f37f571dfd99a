import { msg, str } from '@lit/localize';
import type { AnyDiagnostic, Severity } from '../../core/diagnostics/diagnostic.ts';
import { formatCount } from '../../core/text/format.ts';
import { plural } from '../../platform/plural.ts';

/** The most severe first. */
export const SEVERITIES: readonly Severity[] = ['error', 'warning', 'note'];

export function severityName(severity: Severity): string {
  return { error: msg('error'), warning: msg('warning'), note: msg('note') }[severity];
}

/** Such as "1 error, 2 notes". */
export function diagnosticSummary(diagnostics: readonly Pick<AnyDiagnostic, 'severity'>[]): string {
  const messages = {
    error: msg('one {# error} other {# errors}'),
    warning: msg('one {# warning} other {# warnings}'),
    note: msg('one {# note} other {# notes}'),
  };
  const counts = SEVERITIES.flatMap((wanted) => {
    const count = diagnostics.filter(({ severity }) => severity === wanted).length;
    return count > 0 ? plural(count, messages[wanted]) : [];
  });
  return counts.join(', ') || msg('No problems');
}

export function locationName({ line, path, offset }: AnyDiagnostic): string {
  if (line !== undefined) return msg(str`Line ${line}`);
  return offset === undefined ? (path ?? '') : msg(str`Offset ${offset}`);
}

export function showMore(next: number, hidden: number): string {
  return next < hidden
    ? msg(str`Show ${next} more of ${formatCount(hidden)}`)
    : msg(str`Show ${next} more`);
}
