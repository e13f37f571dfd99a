import { consume } from '@lit/context';
import { html, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import { draftList, type DraftRow } from '../../../../ui/files/draft-list.ts';
import { SilicaElement } from '../../../../ui/silica/element.ts';
import '../../../../ui/silica/header.ts';
import { examineDraft } from '../../compose/draft-gadget.ts';
import type { Draft } from '../../compose/drafts.ts';
import { gadgetContext } from '../../context.ts';
import { links } from '../../links.ts';
import type { GadgetServices } from '../../services.ts';
import { shownName } from '../../shown-text.ts';
import '../file-receiver.ts';
import { FocusKeeper } from '../focus-keeper.ts';
import { showComposer, titleOf } from './open-draft.ts';
import { startSections } from './start.ts';

@customElement('gadget-drafts')
class DraftsPage extends SilicaElement {
  @consume({ context: gadgetContext }) private readonly services!: GadgetServices;
  protected readonly focusKeeper = new FocusKeeper(this);

  protected override render(): TemplateResult {
    const all = this.watch(this.services.drafts.store.all);
    return html`<silica-header heading="Drafts"></silica-header>
      <gadget-file-receiver page=${links.drafts}></gadget-file-receiver>
      ${draftList(
        all.map((draft) => this.rowOf(draft)),
        this.services.frame.remorse,
      )}
      ${startSections(this.services, links.drafts)}`;
  }

  private rowOf(draft: Draft): DraftRow {
    const { store } = this.services.drafts;
    const { gadget } = examineDraft(draft);
    return {
      title: titleOf(gadget),
      detail: shownName(gadget?.functions.map(({ name }) => name).join(', ') ?? ''),
      changedAt: draft.savedAt,
      open: () => {
        store.openId.set(draft.id);
        showComposer(this.services);
      },
      duplicate: () => store.create(draft),
      remove: () => store.remove(draft.id),
    };
  }
}

declare global {
  interface HTMLElementTagNameMap {
    'gadget-drafts': DraftsPage;
  }
}
