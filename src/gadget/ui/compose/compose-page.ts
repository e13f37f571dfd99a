import { html, nothing, type PropertyValues, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import { keyed } from 'lit/directives/keyed.js';
import { type Gadget, places } from '../../../configfs/gadget.ts';
import { addNew } from '../../../configfs/presets.ts';
import '../../../silica/header.ts';
import { icon } from '../../../silica/icons.ts';
import { button, linkRow, notice, section } from '../../../silica/widgets.ts';
import { counted } from '../../../text/format.ts';
import type { FunctionType } from '../../../usb/function-types.ts';
import { followLink } from '../../compose/follow-link.ts';
import { links } from '../../links.ts';
import { draftsOf, type OpenDraft, openDraft, titleOf } from './context.ts';
import { diagram } from './diagram.ts';
import { findingList } from './findings.ts';
import { type Form, reveal } from './form.ts';
import { gadgetForm } from './gadget-form.ts';
import { OpeningElement } from './opening-element.ts';
import './start.ts';

/** The open draft as a form, beside its diagram and its checks. */
@customElement('gadget-compose')
export class ComposePage extends OpeningElement {
  @property({ attribute: false }) query = new URLSearchParams();
  private followed = '';

  protected override willUpdate(changed: PropertyValues): void {
    const query = String(this.query);
    if (!changed.has('query') || query === this.followed) return;
    this.followed = query;
    if (query === '') return;
    this.problem = followLink(this.query, draftsOf(this.feature), Math.random) ?? '';
    // The link has done its work, and a reload must not do it again.
    queueMicrotask(() => this.feature.frame.navigation.replace(links.compose));
  }

  protected override render(): TemplateResult {
    const draft = openDraft(this.feature, (source) => this.watch(source));
    const { length } = draftsOf(this.feature).all.value;
    const isUnsaved = this.watch(this.feature.host.preferences.unsaved);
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
      ${this.renderProblem()}
      ${isUnsaved ? notice('error', 'The browser does not let Laituri save drafts. Download the gadget file to keep this one.') : nothing}
      ${draft ? keyed(draft.id, this.renderDraft(draft)) : html`<gadget-start .feature=${this.feature} .opener=${this}></gadget-start>`}
    `;
  }

  private renderDraft({ gadget, findings, diagnostics: [first], text }: OpenDraft): TemplateResult {
    const drafts = draftsOf(this.feature);
    const undo = html`<button
      class="button"
      ?disabled=${!drafts.canUndo}
      @click=${() => drafts.undo()}
    >
      ${icon('undo')}Undo
    </button>`;
    if (!gadget) {
      const mend = html`${undo} <a class="button" href=${links.output('file')}>Open the text</a>`;
      return notice(
        'error',
        `The draft’s text cannot be read at line ${first?.line ?? 1}. ${first?.message ?? ''}`,
        mend,
      );
    }
    const form: Form = { gadget, findings, edit: (edit, place) => drafts.edit(edit, place) };
    const show = (place: string): void => reveal(this, place);
    const { frame, host } = this.feature;
    return html`<div class="columns composer">
      <div>${gadgetForm(form, (type) => void this.add(gadget, type))}</div>
      <div class="overview">
        <div>
          <div class="buttons inset">
            <a class="button primary" href=${links.output('script')}>${icon('download')}Export</a>
            ${button('Copy link', () => frame.copy(host.appUrl + links.shared(text)), 'link')}
            ${undo}
          </div>
          ${section('What the host sees', diagram(gadget, show))}
          ${section('Checks', findingList(form, show))}
        </div>
      </div>
    </div>`;
  }

  private async add(gadget: Gadget, type: FunctionType): Promise<void> {
    const added = addNew(type, Math.random)(gadget);
    draftsOf(this.feature).edit(() => added);
    await this.updateComplete;
    reveal(this, places.function(added.functions[gadget.functions.length]?.name ?? ''));
  }
}
