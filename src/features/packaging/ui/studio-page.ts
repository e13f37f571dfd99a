import { html, nothing, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import { Watched } from '../../../platform/watched.ts';
import { isOnShownPage } from '../../../ui/silica/element.ts';
import '../../../ui/silica/header.ts';
import { icon } from '../../../ui/silica/icons.ts';
import { choices, iconButton, notice, section } from '../../../ui/silica/widgets.ts';
import { applyFix } from '../../../core/diagnostics/diagnostic.ts';
import { firstLineOfBlock, withBlock } from '../blocks.ts';
import { handedFiles } from '../handed-files.ts';
import { links, type Tab, TABS } from '../links.ts';
import { type Project, type ProjectFile, type Role, titleOf, withText } from '../project.ts';
import { workOf } from '../work.ts';
import { DraftingPage } from './drafting-page.ts';
import type { Editor } from './editor/editor.ts';
import { encodingNotices } from './encodings.ts';
import { findingList, tally } from './findings.ts';
import { handEditList } from './hand-edits.ts';
import { draftOptions } from './options.ts';
import { PANES } from './panes.ts';
import { downloadFile, savingButtons } from './saving-buttons.ts';
import './start.ts';

/** The open draft: what is typed on one side, and what comes of it on the other. */
@customElement('packaging-studio')
export class Studio extends DraftingPage {
  @property({ attribute: false }) tab: string | null = null;
  @state() private caret = 0;
  private shownId: string | undefined;
  private readonly comparing = new Watched(true);
  private readonly lastSpecs = new Map<string, ProjectFile>();

  protected override render(): TemplateResult {
    this.watch(this.drafts.all);
    this.watch(this.drafts.openId);
    this.watch(this.comparing);
    this.watch(handedFiles);
    const project = this.drafts.open;
    return html`<silica-header
        heading="Packaging studio"
        .detail=${project ? titleOf(project) : ''}
      ></silica-header>
      ${this.renderNotices()} ${project ? this.renderProject(project) : this.renderStart()}`;
  }

  private renderStart(): TemplateResult {
    return html`<p class="hint inset">
        Write an app’s RPM packaging, have it checked as you type, and see how it will look in Chum.
      </p>
      <packaging-start .page=${this}></packaging-start>`;
  }

  protected override updated(): void {
    this.takeHandedFiles();
    this.startAtTop();
  }

  private takeHandedFiles(): void {
    const files = handedFiles.value;
    if (files.length === 0 || !isOnShownPage(this)) return;
    handedFiles.set([]);
    void this.attempt(() => this.open(files));
  }

  /** For another draft. What was pressed to get there is gone, and the focus with it. */
  private startAtTop(): void {
    const id = this.drafts.open?.id;
    if (id === this.shownId) return;
    this.shownId = id;
    const page = this.closest<HTMLElement>('.page');
    page?.scrollTo(0, 0);
    if (isOnShownPage(this)) page?.focus({ preventScroll: true });
  }

  protected override showDraft(): void {
    this.turnTo((this.drafts.open?.yaml ?? this.drafts.open?.spec) ? 'source' : 'changes');
  }

  private turnTo(tab: Tab): void {
    this.feature.frame.navigation.replace(links.tab(tab));
  }

  private renderProject(project: Project): TemplateResult {
    const work = workOf(project);
    if (work.spec) this.lastSpecs.set(project.id, work.spec);
    const tab = TABS.find((each) => each === this.tab) ?? 'source';
    const edit = (role: Role, text: string): void =>
      this.drafts.change(project.id, (now) => withText(now, role, text));
    const lastSpec = this.lastSpecs.get(project.id);
    const { feature, caret, comparing } = this;
    const [typed, result] = PANES[tab]({
      feature,
      project,
      work,
      lastSpec,
      caret,
      comparing,
      edit,
      addBlock: (name) => {
        edit('spec', withBlock(lastSpec?.text ?? '', name));
        const generated = workOf(this.drafts.open ?? project).spec;
        if (generated) void this.show('spec', firstLineOfBlock(generated.text, name));
      },
      onCaret: (offset) => (this.caret = offset),
      download: (file) => void this.attempt(() => downloadFile(this, project, file)),
      handEdits: handEditList(this, project),
    });
    const textOf = (role: Role): string =>
      (role === 'spec' && !work.isOldSpecBroken ? work.spec : project[role])?.text ?? '';
    const labels = {
      source: project.yaml ? 'YAML and spec' : 'Spec',
      metadata: 'Chum metadata',
      changes: 'Changes',
    };
    const findings = findingList(work, {
      show: (role, line) => void this.show(role, line),
      fix: (role, diagnostic) => {
        edit(role, applyFix(textOf(role), diagnostic));
        // Its button goes, or comes to stand for another finding.
        this.querySelector<HTMLElement>('.studio-checks .findings')?.focus({ preventScroll: true });
      },
    });
    return html`<div class="studio-bar inset no-legend">
        ${choices({ legend: 'Part of the package', options: TABS.map((value) => ({ value, label: labels[value] })), chosen: tab, onChoose: (value) => this.turnTo(value) })}
        <div class="buttons">
          ${savingButtons(this, project)}
          <a class="button" href=${links.drafts}>${icon('plus')}New or open</a>
        </div>
      </div>
      ${encodingNotices(this, project)} ${this.renderRemarks(project)}
      <div class="studio-panes" data-tab=${tab}>
        <div>
          <div>${typed}</div>
          ${section(tally(work), findings, 'studio-checks')}
        </div>
        <div>
          <div>${result}</div>
          ${section('Options', draftOptions(this, project))}
        </div>
      </div>`;
  }

  private renderRemarks({ id, remarks = [] }: Project): unknown {
    if (remarks.length === 0) return nothing;
    const dismiss = iconButton('close', 'Dismiss these remarks', () =>
      this.drafts.change(id, (now) => ({ ...now, remarks: [] })),
    );
    const text = html`<strong>From the conversion.</strong
      >${remarks.map((remark) => html`<span class="remark">${remark}</span>`)}`;
    return notice('info', text, dismiss);
  }

  private async show(role: Role, line: number): Promise<void> {
    this.turnTo(role === 'changes' ? 'changes' : 'source');
    // The page stack hands the new tab down in an update of its own.
    await new Promise(requestAnimationFrame);
    this.querySelector<Editor>(`packaging-editor[data-role=${role}]`)?.goTo(line);
  }
}
