import { html, nothing, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import '../../../silica/header.ts';
import { iconButton, section } from '../../../silica/widgets.ts';
import { formatAge } from '../../../text/format.ts';
import type { Draft } from '../../compose/drafts.ts';
import { draftsOf, showComposer, titleOf } from './context.ts';
import { OpeningElement } from './opening-element.ts';
import './start.ts';

@customElement('gadget-drafts')
export class DraftsPage extends OpeningElement {
  protected override render(): TemplateResult {
    const all = this.watch(draftsOf(this.feature).all);
    return html`<silica-header heading="Drafts"></silica-header>
      ${this.renderProblem()}
      ${
        all.length > 0
          ? section(
              'Saved here',
              html`<ul class="drafts inset">
                ${all.map((draft) => this.renderDraft(draft))}
              </ul>`,
            )
          : nothing
      }
      <gadget-start .feature=${this.feature} .opener=${this}></gadget-start>`;
  }

  override showDraft(): void {
    showComposer(this.feature);
  }

  private renderDraft(draft: Draft): TemplateResult {
    const drafts = draftsOf(this.feature);
    const { gadget } = drafts.examine(draft);
    const title = titleOf(gadget);
    const open = (): void => {
      drafts.openId.set(draft.id);
      this.showDraft();
    };
    const facts = [
      gadget?.functions.map(({ name }) => name).join(', '),
      formatAge(draft.savedAt, Date.now() / 1000),
    ];
    return html`<li>
      <button @click=${open}>
        <span class="fades">${title}</span>
        <small class="fades">${facts.filter(Boolean).join(' · ')}</small>
      </button>
      ${iconButton('copy', `Duplicate ${title}`, () => drafts.duplicate(draft))}
      ${iconButton('trash', `Delete ${title}`, () => this.feature.frame.remorse.start(`Deleting ${title}`, () => drafts.remove(draft)))}
    </li>`;
  }
}
