import { html, nothing, type TemplateResult } from 'lit';
import { findingItem } from '../../../ui/diagnostics/finding.ts';
import { button } from '../../../ui/silica/widgets.ts';
import type { Diagnostic } from '../../../core/diagnostics/diagnostic.ts';
import { counted } from '../../../core/text/format.ts';
import type { Role } from '../project.ts';
import type { Work } from '../work.ts';

const ORDER = ['error', 'warning', 'note'] as const;
const ROLE_NAMES = { yaml: 'YAML', spec: 'Spec', changes: 'Changes' };
/** A file of the wrong kind is wrong on every line. */
const SHOWN = 50;

export interface FindingActions {
  show(role: Role, line: number): void;
  fix(role: Role, diagnostic: Diagnostic): void;
}

function allOf({ diagnostics }: Work): { role: Role; diagnostic: Diagnostic }[] {
  const all = (['yaml', 'spec', 'changes'] as const).flatMap((role) =>
    diagnostics[role].map((diagnostic) => ({ role, diagnostic })),
  );
  return ORDER.flatMap((severity) =>
    all.filter(({ diagnostic }) => diagnostic.severity === severity),
  );
}

/** Such as "1 error, 2 notes". */
export function tally(work: Work): string {
  const all = allOf(work);
  const counts = ORDER.map(
    (severity) =>
      [all.filter(({ diagnostic }) => diagnostic.severity === severity).length, severity] as const,
  );
  return (
    counts.flatMap(([count, severity]) => (count > 0 ? counted(count, severity) : [])).join(', ') ||
    'No findings'
  );
}

export function findingList(work: Work, actions: FindingActions): TemplateResult {
  const all = allOf(work);
  return html`<ul class="findings" tabindex="-1">
      ${all.slice(0, SHOWN).map(({ role, diagnostic }) => {
        const { severity, line, message, fix } = diagnostic;
        const text = html`<button class="text-link" @click=${() => actions.show(role, line)}>
            ${ROLE_NAMES[role]} line ${line}</button
          >, ${severity}: ${message}`;
        return findingItem(
          severity,
          text,
          fix && button(fix.label, () => actions.fix(role, diagnostic)),
        );
      })}
    </ul>
    ${all.length > SHOWN ? html`<p class="hint inset">And ${all.length - SHOWN} more.</p>` : nothing}`;
}
