import { html, nothing, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import { saveFile } from '../../platform/files.ts';
import { Watched } from '../../platform/watched.ts';
import { isOnShownPage } from '../../silica/element.ts';
import '../../silica/header.ts';
import { icon } from '../../silica/icons.ts';
import { button, choices, iconButton, notice, section, toggle } from '../../silica/widgets.ts';
import { applyFix } from '../../text/diagnostic.ts';
import { toPlainSpec, toSpectacle } from '../conversions.ts';
import { folderPicker, saveInto } from '../folder.ts';
import { handedFiles } from '../handed-files.ts';
import { links, type Tab, TABS } from '../links.ts';
import { type Project, type ProjectFile, type Role, titleOf, withText } from '../project.ts';
import { hasUnsaved, markSaved, zipOf } from '../saving.ts';
import { workOf } from '../work.ts';
import { StudioPage } from './context.ts';
import type { Editor } from './editor/editor.ts';
import { findingList, tally } from './findings.ts';
import { PANES } from './panes.ts';
import './start.ts';

/** The open draft: what is typed on one side, and what comes of it on the other. */
@customElement('packaging-studio')
export class Studio extends StudioPage {
  @property({ attribute: false }) tab: string | null = null;
  @state() private caret = 0;
  private shownId: string | undefined;
  private readonly comparing = new Watched(true);
  private readonly lastSpecs = new Map<string, ProjectFile>();

  protected override render(): TemplateResult {
    const all = this.watch(this.drafts.all);
    this.watch(this.drafts.openId);
    this.watch(this.comparing);
    this.watch(handedFiles);
    const project = this.drafts.open;
    return html`<silica-header
        heading="Packaging studio"
        .detail=${project ? titleOf(project) : ''}
      ></silica-header>
      ${this.renderNotices()}
      ${project ? this.renderProject(project) : all ? html`<packaging-start .page=${this}></packaging-start>` : nothing}`;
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
      onCaret: (offset) => (this.caret = offset),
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
          ${this.renderSaving(project)}
          <a class="button" href=${links.drafts}>${icon('plus')}New or open</a>
        </div>
      </div>
      ${this.renderRemarks(project)}
      <div class="studio-panes" data-tab=${tab}>
        <div>
          <div>${typed}</div>
          ${section(tally(work), findings, 'studio-checks')}
        </div>
        <div>
          <div>${result}</div>
          ${section('Options', this.renderSwitches(project))}
        </div>
      </div>`;
  }

  private renderSaving(project: Project): TemplateResult {
    const { frame, host } = this.feature;
    const pickFolder = folderPicker(host.window);
    const outputs = (): ReturnType<typeof workOf>['outputs'] => {
      const work = workOf(project);
      if (project.yaml && !work.spec)
        frame.toasts.say('There is no spec among the files, as the YAML has an error');
      return work.outputs;
    };
    const save = async (): Promise<void> => {
      const folder = project.folder ?? (await pickFolder?.());
      if (!folder) return;
      const all = workOf(project).outputs;
      // Nothing in a newly chosen folder is the file that was opened.
      const backups = await saveInto(
        folder,
        project.folder ? all : all.map((file) => ({ ...file, saved: undefined })),
      );
      this.drafts.change(project.id, (now) => markSaved(now, project, folder));
      const without = project.yaml && !workOf(project).spec ? ', without the spec' : '';
      frame.toasts.say(
        `Saved in ${folder.name}${without}${backups.length > 0 ? `. The old text is in ${backups.join(' and ')}` : ''}`,
      );
    };
    const zip = (): void =>
      saveFile(
        `${titleOf(project)}-packaging.zip`,
        new Blob([zipOf(outputs())], { type: 'application/zip' }),
      );
    const saveLabel = project.folder
      ? hasUnsaved(project)
        ? 'Save'
        : 'Saved'
      : 'Save to a folder';
    return html`${pickFolder ? html`<button class="button primary" @click=${() => this.attempt(save)}>${icon(saveLabel === 'Saved' ? 'check' : 'folder')}${saveLabel}</button>` : nothing}
      <button class=${pickFolder ? 'button' : 'button primary'} @click=${zip}>
        ${icon('download')}Download zip
      </button>`;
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

  private renderSwitches(project: Project): TemplateResult {
    const option = (key: 'isModern' | 'isForHarbour'): Parameters<typeof toggle>[1] => ({
      value: project[key] === true,
      set: (isOn) => this.drafts.change(project.id, (now) => ({ ...now, [key]: isOn })),
    });
    const convert = (label: string, conversion: typeof toSpectacle, hint: string): TemplateResult =>
      html`<div class="buttons">
          ${button(label, () => this.attempt(() => this.add(conversion(project))))}
        </div>
        <p class="hint">${hint} It becomes a new draft.</p>`;
    return html`<div class="inset">
      ${toggle('Check Harbour’s rules', option('isForHarbour'), 'Only those that text can show. Harbour’s own validator, on the built package, has the last word.')}
      ${project.yaml ? toggle('Modern spec', option('isModern'), 'No build-root deletion or default %defattr, and %patch -P. The original specify would put them back.') : nothing}
      ${project.yaml ? convert('Leave Spectacle', toPlainSpec, 'A plain spec, with no header, markers or Source100.') : nothing}
      ${!project.yaml && project.spec ? convert('Convert to Spectacle', toSpectacle, 'A YAML and its spec, with a list of whatever changes.') : nothing}
    </div>`;
  }

  private async show(role: Role, line: number): Promise<void> {
    this.turnTo(role === 'changes' ? 'changes' : 'source');
    // The page stack hands the new tab down in an update of its own.
    await new Promise(requestAnimationFrame);
    this.querySelector<Editor>(`packaging-editor[data-role=${role}]`)?.goTo(line);
  }
}
