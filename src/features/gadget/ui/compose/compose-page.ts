import { consume } from '@lit/context';
import { html, nothing, type PropertyValues, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import { keyed } from 'lit/directives/keyed.js';
import { type Gadget, places } from '../../../../core/configfs/gadget.ts';
import { addNew } from '../../../../core/configfs/presets.ts';
import { SilicaElement } from '../../../../ui/silica/element.ts';
import '../../../../ui/silica/header.ts';
import { button } from '../../../../ui/forms/button.ts';
import { unstoredNotice } from '../../../../ui/files/draft-list.ts';
import { linkRow, notice, section } from '../../../../ui/silica/widgets.ts';
import { counted } from '../../../../core/text/format.ts';
import type { FunctionType } from '../../../../core/usb/function-types.ts';
import { editGadget } from '../../compose/draft-gadget.ts';
import { followLink } from '../../compose/follow-link.ts';
import { gadgetContext } from '../../context.ts';
import { links } from '../../links.ts';
import type { GadgetServices } from '../../services.ts';
import { shownPassage } from '../../shown-text.ts';
import '../file-receiver.ts';
import { FocusKeeper } from '../focus-keeper.ts';
import { type OpenDraft, watchDraft, showComposer, titleOf } from './open-draft.ts';
import { diagram } from './diagram.ts';
import { draftDiagnostics } from './diagnostics.ts';
import { type Form, reveal } from './form.ts';
import { gadgetForm } from './gadget-form.ts';
import { RowKeys } from './row-keys.ts';
import { startSections } from './start.ts';

/** The open draft as a form, beside its checks and its diagram. */
@customElement('gadget-compose')
class ComposePage extends SilicaElement {
  @property({ attribute: false }) query = new URLSearchParams();
  @consume({ context: gadgetContext }) private readonly services!: GadgetServices;
  protected readonly focusKeeper = new FocusKeeper(this);
  private followed = '';
  /** Empty while no draft is open, and absent before the first render, which keeps its place. */
  private shownId: string | undefined;
  private readonly keys = new RowKeys();

  protected override willUpdate(changed: PropertyValues): void {
    const query = String(this.query);
    if (!changed.has('query') || query === this.followed) return;
    this.followed = query;
    if (query === '') return;
    const { services } = this;
    const problem = followLink(this.query, services.drafts, Math.random);
    queueMicrotask(() => {
      // Take the query out of the address, or a reload would follow the link again.
      services.frame.navigation.replace(links.compose);
      showComposer(services);
      if (problem) services.openResult.set({ page: links.compose, problems: [problem] });
    });
  }

  protected override render(): TemplateResult {
    const draft = watchDraft(this, this.services);
    const { length } = this.services.drafts.store.all.value;
    const failure = this.watch(this.services.host.userData.failure);
    return html`
      <silica-header
        heading="Gadget workbench"
        .detail=${draft ? titleOf(draft.gadget) : ''}
      ></silica-header>
      <nav aria-label="Workbench">
        <ul>
          ${draft ? html`<li>${linkRow(links.drafts, 'folder', 'New or open', counted(length, 'draft'))}</li>` : nothing}
          <li>${linkRow(links.device, 'phone', 'Read or apply')}</li>
        </ul>
      </nav>
      <gadget-file-receiver page=${links.compose}></gadget-file-receiver>
      ${unstoredNotice(failure, 'Download the gadget file to keep this one.')}
      ${draft ? keyed(draft.id, this.renderDraft(draft)) : startSections(this.services, links.compose)}
    `;
  }

  protected override updated(): void {
    const { id = '' } = this.services.drafts.store.open ?? {};
    if (this.shownId !== undefined && id !== this.shownId) this.closest('.page')?.scrollTo(0, 0);
    this.shownId = id;
  }

  private renderDraft(draft: OpenDraft): TemplateResult {
    const { id, gadget, atPaths, diagnostics, text } = draft;
    const [first] = diagnostics;
    const { drafts, frame, host } = this.services;
    const undo = button('Undo', () => drafts.undo(), {
      glyph: 'undo',
      isDisabled: !drafts.canUndo,
    });
    if (!gadget) {
      const fix = html`${undo} ${button('Open the text', { href: links.output('file') })}`;
      return notice(
        'error',
        `The draft’s text cannot be read at line ${first?.line ?? 1}. ${shownPassage(first?.message ?? '')}`,
        fix,
      );
    }
    const form: Form = {
      draftId: id,
      gadget,
      diagnostics: atPaths,
      keys: this.keys,
      edit: (edit, place) => editGadget(drafts, edit, place),
    };
    const show = (place: string): void => reveal(this, place);
    return html`<div class="columns side-first composer">
      <div class="overview">
        <div>
          <div class="buttons inset">
            ${button('Export', { href: links.output('script') }, { variant: 'primary', glyph: 'download' })}
            ${button('Copy link', () => frame.copy(host.appUrl + links.shared(text)), { glyph: 'link' })}
            ${undo}
          </div>
          ${section('Checks', draftDiagnostics(drafts, atPaths, show))}
          ${section('What the host sees', diagram(gadget, show))}
        </div>
      </div>
      <div>${gadgetForm(form, (type) => void this.add(gadget, type))}</div>
    </div>`;
  }

  private async add(gadget: Gadget, type: FunctionType): Promise<void> {
    const added = addNew(type, Math.random)(gadget);
    editGadget(this.services.drafts, () => added);
    await this.updateComplete;
    reveal(this, places.function(added.functions[gadget.functions.length]?.name ?? ''));
  }
}

declare global {
  interface HTMLElementTagNameMap {
    'gadget-compose': ComposePage;
  }
}
