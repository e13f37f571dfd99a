import { html, nothing, type TemplateResult } from 'lit';
import { describeStorageFailure } from '../../platform/database.ts';
import type { StorageFailure } from '../../platform/storage-health.ts';
import { formatAge } from '../../core/text/format.ts';
import type { Remorse } from '../silica/remorse.ts';
import './draft-list.css';
import { iconButton, notice, section } from '../silica/widgets.ts';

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

/** Says why drafts last only as long as the page, if they do. `advice` is how to keep one. */
export function unstoredNotice(
  failure: StorageFailure | undefined,
  advice: string,
): TemplateResult | typeof nothing {
  return failure
    ? notice('error', `${describeStorageFailure(failure, 'your work')} ${advice}`)
    : nothing;
}
