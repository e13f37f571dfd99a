import { consume } from '@lit/context';
import { msg } from '@lit/localize';
import { html, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import { button } from '../../ui/forms/button.ts';
import { SilicaElement } from '../../ui/silica/element.ts';
import '../../ui/silica/header.ts';
import { icon } from '../../ui/silica/icons.ts';
import { emptyState } from '../../ui/silica/widgets.ts';
import { type Restoring, restoringContext } from './restoring.ts';
import type { FollowUpState } from './follow-ups.ts';
import './styles.css';

const GLYPHS = {
  waiting: 'download',
  running: 'download',
  done: 'check',
  failed: 'alert',
} as const;

/** Says what became of a backup's repositories, which are downloaded after the rest is stored. */
@customElement('app-restored')
export class RestoredPage extends SilicaElement {
  @consume({ context: restoringContext }) private restoring!: Restoring;

  protected override render(): TemplateResult {
    const followUps = this.watch(this.restoring.followUps);
    return html`<silica-header
        heading=${msg('The backup’s repositories')}
        .detail=${followUps?.summary ?? ''}
      ></silica-header>
      ${
        followUps
          ? html`<ul class="inset" aria-live="polite">
              ${this.watch(followUps.all).map(row)}
            </ul>`
          : emptyState(msg('Nothing is being restored'), msg('Settings can restore a backup.'))
      }
      <div class="buttons inset">
        ${button(msg('Show my repositories'), { href: '#/repository' })}
      </div>`;
  }
}

function row({ label, state, outcome }: FollowUpState): TemplateResult {
  const note = outcome || (state === 'running' ? msg('Downloading…') : msg('Waiting'));
  return html`<li data-state=${state}>
    ${icon(GLYPHS[state])}<span>${label} <small>${note}</small></span>
  </li>`;
}

declare global {
  interface HTMLElementTagNameMap {
    'app-restored': RestoredPage;
  }
}
