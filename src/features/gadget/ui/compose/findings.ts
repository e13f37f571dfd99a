import { html, nothing, type TemplateResult } from 'lit';
import type { Finding, Fix } from '../../../../core/configfs/checks/finding.ts';
import { icon } from '../../../../ui/silica/icons.ts';
import { button } from '../../../../ui/silica/widgets.ts';
import { shownName, shownPassage } from '../../shown-text.ts';
import { SEVERITIES } from '../parts.ts';
import type { Form } from './form.ts';

const ORDER = Object.keys(SEVERITIES);
/** A pasted file can be wrong on every line. */
const SHOWN = 30;

export function findingList(
  { findings, edit }: Form,
  onShow: (place: string) => void,
): TemplateResult {
  if (findings.length === 0)
    return html`<p class="all-well inset">${icon('check')} The checks find nothing wrong.</p>`;
  const sorted = [...findings].sort(
    (a, b) => ORDER.indexOf(a.severity) - ORDER.indexOf(b.severity),
  );
  const item = ({ severity, place, message, fix, otherFix }: Finding): TemplateResult =>
    html`<li class="notice" data-tone=${severity}>
      ${icon(SEVERITIES[severity].glyph)}
      <p>
        <button class="text-link" @click=${() => onShow(place)}>
          ${SEVERITIES[severity].name}${subjectOf(place)}</button
        >: ${shownPassage(message)}
      </p>
      ${fix ? html`<div class="notice-actions">${fixButtons([fix, otherFix], edit)}</div>` : nothing}
    </li>`;
  return html`<ul class="findings">
      ${sorted.slice(0, SHOWN).map(item)}
    </ul>
    ${sorted.length > SHOWN ? html`<p class="hint inset">And ${sorted.length - SHOWN} more.</p>` : nothing}`;
}

export function fixButtons(fixes: readonly (Fix | undefined)[], edit: Form['edit']): unknown[] {
  return fixes.map((fix) => (fix ? button(shownName(fix.label), () => edit(fix.edit)) : nothing));
}

function subjectOf(place: string): string {
  const name = /^(?:functions|functionfs|configs)\/([^/]+)/.exec(place)?.[1];
  return name ? ` in ${shownName(name)}` : '';
}
