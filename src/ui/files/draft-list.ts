import { msg, str } from '@lit/localize';
import { html, nothing, type TemplateResult } from 'lit';
import { describeStorageFailure } from '../../platform/storage-problem.ts';
import type { StorageFailure } from '../../platform/storage-health.ts';
import { formatAge } from '../../core/text/format.ts';
import type { Remorse } from '../silica/remorse.ts';
import './draft-list.css';
import { iconButton } from '../forms/button.ts';
import { notice, section } from '../silica/widgets.ts';

export interface DraftRow {
  readonly title: string;
  readonly detail: string;
  /** In seconds since 1970. */
  readonly changedAt: number;
  readonly open: () => void;
  readonly duplicate: () => void;
  readonly remove: () => void;
}

/** Lists the drafts that are stored in this browser. With none, it draws nothing. */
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
      ${iconButton('copy', msg(str`Duplicate ${title}`), duplicate)}
      ${iconButton('trash', msg(str`Delete ${title}`), () => remorse.start(msg(str`Deleting ${title}`), remove))}
    </li>`;
  return rows.length > 0
    ? section(
        msg('Saved here'),
        html`<ul class="drafts inset">
          ${rows.map(row)}
        </ul>`,
      )
    : nothing;
}

/** Warns that drafts cannot be stored, and why. `advice` says how else to keep one. */
export function unstoredNotice(
  failure: StorageFailure | undefined,
  advice: string,
): TemplateResult | typeof nothing {
  return failure
    ? notice(
        'error',
        `${describeStorageFailure(failure, msg('your work', { desc: 'What could not be stored' }))} ${advice}`,
      )
    : nothing;
}
