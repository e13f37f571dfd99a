import { html, nothing, type PropertyValues, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import { keyed } from 'lit/directives/keyed.js';
import { type Gadget, places } from '../../../../core/configfs/gadget.ts';
import { addNew } from '../../../../core/configfs/presets.ts';
import '../../../../ui/silica/header.ts';
import { icon } from '../../../../ui/silica/icons.ts';
import { unstoredNotice } from '../../../../ui/files/draft-list.ts';
import { button, linkRow, notice, section } from '../../../../ui/silica/widgets.ts';
import { counted } from '../../../../core/text/format.ts';
import type { FunctionType } from '../../../../core/usb/function-types.ts';
import { followLink } from '../../compose/follow-link.ts';
import { links } from '../../links.ts';
import { shownPassage } from '../../shown-text.ts';
import { GadgetElement } from '../element.ts';
import { openingsOf } from '../openings.ts';
import { action } from '../parts.ts';
import { draftsOf, type OpenDraft, openDraft, showComposer, titleOf } from './context.ts';
import { diagram } from './diagram.ts';
import { findingList } from './findings.ts';
import { type Form, reveal } from './form.ts';
import { gadgetForm } from './gadget-form.ts';
import { RowKeys } from './row-keys.ts';
import { startSections } from './start.ts';

/** The open draft as a form, beside its checks and its diagram. */
@customElement('gadget-compose')
export class ComposePage extends GadgetElement {
  @property({ attribute: false }) query = new URLSearchParams();
  private followed = '';
  private shownId: string | undefined;
  private readonly keys = new RowKeys();

  protected override willUpdate(changed: PropertyValues): void {
    const query = String(this.query);
    if (!changed.has('query') || query === this.followed) return;
    this.followed = query;
    if (query === '') return;
    const { feature } = this;
    const problem = followLink(this.query, draftsOf(feature), Math.random);
    queueMicrotask(() => {
      // The link has done its work, and a reload must not do it again.
      feature.frame.navigation.replace(links.compose);
      showComposer(feature);
      if (problem)
        openingsOf(feature).news.set({ page: links.compose, problems: [problem], remarks: [] });
    });
  }

  protected override render(): TemplateResult {
    const draft = openDraft(this.feature, (source) => this.watch(source));
    const { length } = draftsOf(this.feature).all.value;
    const failure = this.watch(this.feature.host.userData.failure);
    return html`
      <silica-header
        heading="Gadget workbench"
        .detail=${draft ? titleOf(draft.gadget) : ''}
      ></silica-header>
      <nav aria-label="Workbench">
        <ul class="link-grid">
          ${draft ? html`<li>${linkRow(links.drafts, 'folder', 'New or open', counted(length, 'draft'))}</li>` : nothing}
          <li>${linkRow(links.device, 'phone', 'Read or apply')}</li>
          <li>${linkRow(links.inspect, 'hex', 'Inspect')}</li>
          <li>${linkRow(links.test, 'science', 'Test')}</li>
        </ul>
      </nav>
      <gadget-openings page=${links.compose}></gadget-openings>
      ${unstoredNotice(failure, 'Download the gadget file to keep this one.')}
      ${draft ? keyed(draft.id, this.renderDraft(draft)) : startSections(this.feature, links.compose)}
    `;
  }

  protected override updated(): void {
    const { id } = draftsOf(this.feature).open ?? {};
    if (id !== this.shownId) this.closest('.page')?.scrollTo(0, 0);
    this.shownId = id;
  }

  private renderDraft({ gadget, findings, diagnostics: [first], text }: OpenDraft): TemplateResult {
    const drafts = draftsOf(this.feature);
    const undo = action('Undo', () => drafts.undo(), {
      glyph: 'undo',
      isDisabled: !drafts.canUndo,
    });
    if (!gadget) {
      const fix = html`${undo} <a class="button" href=${links.output('file')}>Open the text</a>`;
      return notice(
        'error',
        `The draft’s text cannot be read at line ${first?.line ?? 1}. ${shownPassage(first?.message ?? '')}`,
        fix,
      );
    }
    const form: Form = {
      gadget,
      findings,
      keys: this.keys,
      edit: (edit, place) => drafts.edit(edit, place),
    };
    const show = (place: string): void => reveal(this, place);
    const { frame, host } = this.feature;
    return html`<div class="columns side-first composer">
      <div class="overview">
        <div>
          <div class="buttons inset">
            <a class="button primary" href=${links.output('script')}>${icon('download')}Export</a>
            ${button('Copy link', () => frame.copy(host.appUrl + links.shared(text)), 'link')}
            ${undo}
          </div>
          ${section('Checks', findingList(form, show))}
          ${section('What the host sees', diagram(gadget, show))}
        </div>
      </div>
      <div>${gadgetForm(form, (type) => void this.add(gadget, type))}</div>
    </div>`;
  }

  private async add(gadget: Gadget, type: FunctionType): Promise<void> {
    const added = addNew(type, Math.random)(gadget);
    draftsOf(this.feature).edit(() => added);
    await this.updateComplete;
    reveal(this, places.function(added.functions[gadget.functions.length]?.name ?? ''));
  }
}
