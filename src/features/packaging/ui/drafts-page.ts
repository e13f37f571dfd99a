import { consume } from '@lit/context';
import { html, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import { draftList, type DraftRow, unstoredNotice } from '../../../ui/files/draft-list.ts';
import { SilicaElement } from '../../../ui/silica/element.ts';
import { type Frame, frameContext } from '../../../ui/silica/frame.ts';
import '../../../ui/silica/header.ts';
import { packagingContext } from '../context.ts';
import { links } from '../links.ts';
import { type Project, titleOf } from '../project.ts';
import type { PackagingServices } from '../services.ts';
import { DraftOpener } from './opener.ts';
import './start.ts';

@customElement('packaging-drafts')
class DraftsPage extends SilicaElement {
  @consume({ context: packagingContext }) readonly packaging!: PackagingServices;
  @consume({ context: frameContext }) readonly frame!: Frame;
  private readonly opener: DraftOpener = new DraftOpener(this, () => this.showDraft());

  protected override render(): TemplateResult {
    const { drafts, storageFailure } = this.packaging;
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
      ${this.opener.notices()}
      ${unstoredNotice(this.watch(storageFailure), 'Save your files before you leave.')}
      ${draftList(this.watch(drafts.all).map(row), this.frame.remorse)}
      <packaging-start .opener=${this.opener}></packaging-start>`;
  }

  private showDraft(): void {
    const { navigation } = this.frame;
    const depth = navigation.stack.value.findIndex((hash) => hash.split('?')[0] === links.studio);
    if (depth < 0) navigation.replace(links.studio);
    else navigation.back(depth + 1);
  }
}

declare global {
  interface HTMLElementTagNameMap {
    'packaging-drafts': DraftsPage;
  }
}
