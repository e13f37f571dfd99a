import { html, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import { draftList, type DraftRow } from '../../../../ui/files/draft-list.ts';
import '../../../../ui/silica/header.ts';
import type { Draft } from '../../compose/drafts.ts';
import { links } from '../../links.ts';
import { shownName } from '../../shown-text.ts';
import { GadgetElement } from '../element.ts';
import '../openings.ts';
import { draftsOf, showComposer, titleOf } from './context.ts';
import { startSections } from './start.ts';

@customElement('gadget-drafts')
export class DraftsPage extends GadgetElement {
  protected override render(): TemplateResult {
    const all = this.watch(draftsOf(this.feature).all);
    return html`<silica-header heading="Drafts"></silica-header>
      <gadget-openings page=${links.drafts}></gadget-openings>
      ${draftList(
        all.map((draft) => this.rowOf(draft)),
        this.feature.frame.remorse,
      )}
      ${startSections(this.feature, links.drafts)}`;
  }

  private rowOf(draft: Draft): DraftRow {
    const drafts = draftsOf(this.feature);
    const { gadget } = drafts.examine(draft);
    return {
      title: titleOf(gadget),
      detail: shownName(gadget?.functions.map(({ name }) => name).join(', ') ?? ''),
      changedAt: draft.savedAt,
      open: () => {
        drafts.openId.set(draft.id);
        showComposer(this.feature);
      },
      duplicate: () => drafts.create(draft),
      remove: () => drafts.remove(draft.id),
    };
  }
}
