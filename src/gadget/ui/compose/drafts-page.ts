import { html, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import { draftList, type DraftRow } from '../../../silica/draft-list.ts';
import '../../../silica/header.ts';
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
      ${draftList(
        all.map((draft) => this.rowOf(draft)),
        this.feature.frame.remorse,
      )}
      <gadget-start .feature=${this.feature} .opener=${this}></gadget-start>`;
  }

  override showDraft(): void {
    showComposer(this.feature);
  }

  private rowOf(draft: Draft): DraftRow {
    const drafts = draftsOf(this.feature);
    const { gadget } = drafts.examine(draft);
    return {
      title: titleOf(gadget),
      detail: gadget?.functions.map(({ name }) => name).join(', ') ?? '',
      changedAt: draft.savedAt,
      open: () => {
        drafts.openId.set(draft.id);
        this.showDraft();
      },
      duplicate: () => drafts.duplicate(draft),
      remove: () => drafts.remove(draft),
    };
  }
}
