import { html, nothing, type TemplateResult } from 'lit';
import { formatAge } from '../text/format.ts';
import type { Remorse } from './remorse.ts';
import './styles/drafts.css';
import { iconButton, section } from './widgets.ts';

export interface DraftRow {
  readonly title: string;
  readonly detail: string;
  /** In seconds. */
  readonly changedAt: number;
  readonly open: () => void;
  readonly duplicate: () => void;
  readonly remove: () => void;
}

/** What the user has saved in the browser. */
export function draftList(
  rows: readonly DraftRow[],
  remorse: Remorse,
): TemplateResult | typeof nothing {
  const row = ({ title, detail, changedAt, open, duplicate, remove }: DraftRow): TemplateResult =>
    html`<li>
      <button @click=${open}>
        <span class="fades">${title}</span>
        <small class="fades"
          >${[detail, formatAge(changedAt, Date.now() / 1000)].filter(Boolean).join(' · ')}</small
        >
      </button>
      ${iconButton('copy', `Duplicate ${title}`, duplicate)}
      ${iconButton('trash', `Delete ${title}`, () => remorse.start(`Deleting ${title}`, remove))}
    </li>`;
  return rows.length > 0
    ? section(
        'Saved here',
        html`<ul class="drafts inset">
          ${rows.map(row)}
        </ul>`,
      )
    : nothing;
}
