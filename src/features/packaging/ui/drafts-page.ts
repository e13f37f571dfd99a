import { html, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import { draftList, type DraftRow } from '../../../ui/files/draft-list.ts';
import '../../../ui/silica/header.ts';
import { links } from '../links.ts';
import { type Project, titleOf } from '../project.ts';
import { DraftingPage } from './drafting-page.ts';
import './start.ts';

@customElement('packaging-drafts')
export class DraftsPage extends DraftingPage {
  protected override render(): TemplateResult {
    const { drafts } = this;
    const row = (project: Project): DraftRow => ({
      title: titleOf(project),
      detail: [
        project.yaml ? 'Spectacle' : project.spec ? 'Plain spec' : 'Changes',
        project.folder?.name,
      ]
        .filter(Boolean)
        .join(', in '),
      changedAt: project.changedAt,
      open: () => {
        drafts.openId.set(project.id);
        this.showDraft();
      },
      duplicate: () => drafts.create(project),
      remove: () => drafts.remove(project.id),
    });
    return html`<silica-header heading="Drafts"></silica-header>
      ${this.renderNotices()}
      ${draftList(this.watch(drafts.all).map(row), this.feature.frame.remorse)}
      <packaging-start .page=${this}></packaging-start>`;
  }

  protected override showDraft(): void {
    const { navigation } = this.feature.frame;
    const depth = navigation.stack.value.findIndex((hash) => hash.split('?')[0] === links.studio);
    if (depth < 0) navigation.replace(links.studio);
    else navigation.back(depth + 1);
  }
}
