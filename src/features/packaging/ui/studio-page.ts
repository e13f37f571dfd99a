import { consume } from '@lit/context';
import { html, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import { keyed } from 'lit/directives/keyed.js';
import { unstoredNotice } from '../../../ui/files/draft-list.ts';
import { isOnShownPage, SilicaElement } from '../../../ui/silica/element.ts';
import { type Frame, frameContext } from '../../../ui/silica/frame.ts';
import '../../../ui/silica/header.ts';
import { packagingContext } from '../context.ts';
import { inbox } from '../inbox.ts';
import { links, TABS } from '../links.ts';
import { type Project, titleOf } from '../project.ts';
import type { PackagingServices } from '../services.ts';
import './draft.ts';
import { DraftOpener } from './opener.ts';
import './start.ts';

/** Shows the open draft or, while there is none, the ways to start one. */
@customElement('packaging-studio')
class StudioPage extends SilicaElement {
  @consume({ context: packagingContext }) readonly packaging!: PackagingServices;
  @consume({ context: frameContext }) readonly frame!: Frame;
  @property({ attribute: false }) tab: string | null = null;
  private readonly opener: DraftOpener = new DraftOpener(this, () => this.showDraft(), inbox);
  private shownId: string | undefined;

  protected override render(): TemplateResult {
    const { drafts, storageFailure } = this.packaging;
    this.watch(drafts.all);
    this.watch(drafts.openId);
    const project = drafts.open;
    return html`<silica-header
        heading="Packaging studio"
        .detail=${project ? titleOf(project) : ''}
      ></silica-header>
      ${this.opener.notices()}
      ${unstoredNotice(this.watch(storageFailure), 'Save your files before you leave.')}
      ${project ? keyed(project.id, this.renderDraft(project)) : this.renderStart()}`;
  }

  private renderDraft(project: Project): TemplateResult {
    return html`<packaging-draft
      .project=${project}
      .tab=${TABS.find((each) => each === this.tab) ?? 'source'}
      .opener=${this.opener}
    ></packaging-draft>`;
  }

  private renderStart(): TemplateResult {
    return html`<p class="hint inset">
        Write an app’s RPM packaging, have it checked as you type, and see how it will look in Chum.
      </p>
      <packaging-start .opener=${this.opener}></packaging-start>`;
  }

  /** Another draft starts at the top. The button that opened it is gone, so the page takes the focus. */
  protected override updated(): void {
    const id = this.packaging.drafts.open?.id ?? '';
    const isAnother = this.shownId !== undefined && id !== this.shownId;
    this.shownId = id;
    if (!isAnother) return;
    const page = this.closest<HTMLElement>('.page');
    page?.scrollTo(0, 0);
    if (isOnShownPage(this)) page?.focus({ preventScroll: true });
  }

  private showDraft(): void {
    const { yaml, spec } = this.packaging.drafts.open ?? {};
    this.frame.navigation.replace(links.tab((yaml ?? spec) ? 'source' : 'changes'));
  }
}

declare global {
  interface HTMLElementTagNameMap {
    'packaging-studio': StudioPage;
  }
}
