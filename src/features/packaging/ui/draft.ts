import { consume } from '@lit/context';
import { html, nothing, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import { applyFix } from '../../../core/diagnostics/diagnostic.ts';
import { diagnosticList } from '../../../ui/diagnostics/diagnostic-list.ts';
import { diagnosticSummary } from '../../../ui/diagnostics/wording.ts';
import { button, iconButton } from '../../../ui/forms/button.ts';
import { choiceField } from '../../../ui/forms/choice-fields.ts';
import { SilicaElement } from '../../../ui/silica/element.ts';
import { type Frame, frameContext } from '../../../ui/silica/frame.ts';
import { notice, section } from '../../../ui/silica/widgets.ts';
import { analyse } from '../analysis.ts';
import { firstLineOfBlock, withBlock } from '../blocks.ts';
import { packagingContext } from '../context.ts';
import { links, type Tab } from '../links.ts';
import { type Project, type ProjectFile, type Role, ROLES, withText } from '../project.ts';
import type { PackagingServices } from '../services.ts';
import { ActionErrors } from './action-errors.ts';
import { encodingNotices } from './encodings.ts';
import type { DraftOpener } from './opener.ts';
import { draftOptions } from './options.ts';
import { PANES } from './panes.ts';
import { DraftSaver } from './saver.ts';
import './studio.css';

const ROLE_NAMES = { yaml: 'YAML', spec: 'Spec', changes: 'Changes' };

/** One draft: what is typed on one side, and what comes of it on the other. */
@customElement('packaging-draft')
class Draft extends SilicaElement {
  @consume({ context: packagingContext }) readonly packaging!: PackagingServices;
  @consume({ context: frameContext }) readonly frame!: Frame;
  @property({ attribute: false }) project!: Project;
  @property({ attribute: false }) tab: Tab = 'source';
  @property({ attribute: false }) opener!: DraftOpener;
  private readonly errors = new ActionErrors(this);
  private readonly conversionErrors = new ActionErrors(this);
  private readonly saver: DraftSaver = new DraftSaver(
    this,
    this.errors,
    () => void this.showHandEdits(),
  );
  private lastSpec: ProjectFile | undefined;

  protected override render(): TemplateResult {
    const { project, tab, change, edit } = this;
    const lastSpec = (this.lastSpec = analyse(project).spec ?? this.lastSpec);
    const [typed, result] = PANES[tab]({
      project,
      lastSpec,
      change,
      edit,
      addBlock: (name) => this.addBlock(name),
      download: (file) => this.saver.download(project, file),
    });
    const options = draftOptions(project, change, (convert) =>
      this.conversionErrors.run(() => this.opener.add(convert(project))),
    );
    return html`${this.renderBar()} ${this.errors.notice()}
      ${encodingNotices(project, change, this.errors)} ${this.renderRemarks()}
      <div class="studio-panes" data-tab=${tab}>
        <div>
          <div>${typed}</div>
          ${this.renderDiagnostics()}
        </div>
        <div>
          <div>${result}</div>
          ${section('Options', options)} ${this.conversionErrors.notice()}
        </div>
      </div>`;
  }

  private renderBar(): TemplateResult {
    const tabs = choiceField<Tab>({
      label: 'Part of the package',
      layout: 'bare',
      className: 'studio-tabs',
      options: [
        ['source', this.project.yaml ? 'YAML and spec' : 'Spec'],
        ['metadata', 'Chum metadata'],
        ['changes', 'Changes'],
      ],
      value: this.tab,
      onChange: (tab) => this.turnTo(tab),
    });
    return html`<div class="studio-bar inset">
      ${tabs}
      <div class="buttons">
        ${this.saver.buttons(this.project)}
        ${button('New or open', { href: links.drafts }, { glyph: 'plus' })}
      </div>
    </div>`;
  }

  private renderRemarks(): unknown {
    const { remarks = [] } = this.project;
    if (remarks.length === 0) return nothing;
    const dismiss = iconButton('close', 'Dismiss these remarks', () =>
      this.change((now) => ({ ...now, remarks: [] })),
    );
    const text = html`<strong>From the conversion.</strong
      >${remarks.map((remark) => html`<span class="studio-remark">${remark}</span>`)}`;
    return notice('info', text, dismiss);
  }

  private renderDiagnostics(): TemplateResult {
    const { project } = this;
    const { diagnostics, spec, isOldSpecBroken } = analyse(project);
    const all = ROLES.flatMap((role) => diagnostics[role].map((each) => ({ ...each, role })));
    const textOf = (role: Role): string =>
      (role === 'spec' && !isOldSpecBroken ? spec : project[role])?.text ?? '';
    const list = diagnosticList(all, {
      hidesSummary: true,
      locationName: ({ role, line }) => `${ROLE_NAMES[role]} line ${line}`,
      onShow: ({ role, line }) => this.showLine(role, line),
      onFix: (each) => this.edit(each.role, applyFix(textOf(each.role), each)),
    });
    return section(diagnosticSummary(all), list, 'studio-checks');
  }

  private readonly change = (how: (now: Project) => Project): void =>
    this.packaging.drafts.change(this.project.id, how);

  private readonly edit = (role: Role, text: string): void => {
    // While the YAML has an error, no new spec comes to show this edit, and the next would undo it.
    if (role === 'spec' && this.lastSpec && !analyse(this.project).isOldSpecBroken)
      this.lastSpec = { ...this.lastSpec, text };
    this.change((now) => withText(now, role, text));
  };

  private addBlock(name: string): void {
    this.edit('spec', withBlock(this.lastSpec?.text ?? '', name));
    const { spec } = analyse(this.packaging.drafts.open ?? this.project);
    if (spec) void this.showLine('spec', firstLineOfBlock(spec.text, name));
  }

  private async showLine(role: Role, line: number): Promise<void> {
    await this.turnTo(role === 'changes' ? 'changes' : 'source');
    this.querySelector(`[data-role=${role}]`)?.querySelector('code-editor')?.goTo(line);
  }

  private async showHandEdits(): Promise<void> {
    await this.turnTo('source');
    this.querySelector('packaging-hand-edits')?.show();
  }

  /** Resolves once the tab is drawn: the page stack hands it down in an update of its own. */
  private async turnTo(tab: Tab): Promise<void> {
    this.frame.navigation.replace(links.tab(tab));
    await new Promise(requestAnimationFrame);
  }
}

declare global {
  interface HTMLElementTagNameMap {
    'packaging-draft': Draft;
  }
}
