import { consume } from '@lit/context';
import { html, nothing, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import * as v from 'valibot';
import type { Diagnostic } from '../../../core/diagnostics/diagnostic.ts';
import { baseName } from '../../../core/text/path.ts';
import '../../../ui/editor/editor.ts';
import type { Language } from '../../../ui/editor/languages.ts';
import { iconButton } from '../../../ui/forms/button.ts';
import { switchField } from '../../../ui/forms/choice-fields.ts';
import { SilicaElement } from '../../../ui/silica/element.ts';
import { type Frame, frameContext } from '../../../ui/silica/frame.ts';
import { ViewState } from '../../../ui/silica/view-state.ts';
import { keyAt } from '../completion.ts';
import type { ProjectFile, Role } from '../project.ts';

export interface ShownFile {
  readonly role: Role;
  /** The editor's name for a screen reader. */
  readonly label: string;
  readonly file: ProjectFile;
  /** An older text, with which the user can compare it. */
  readonly saved?: string | undefined;
  /** Only the blocks of a generated spec can be edited. */
  readonly isGenerated?: boolean;
}

/** One of a draft's files in an editor, under its name and buttons. Its role must not change. */
@customElement('packaging-file')
class FilePane extends SilicaElement {
  @consume({ context: frameContext }) private readonly frame!: Frame;
  @property({ attribute: false }) draftId = '';
  @property({ attribute: false }) shown!: ShownFile;
  @property({ attribute: false }) diagnostics: readonly Diagnostic[] = [];
  @property({ attribute: false }) onChange: ((text: string) => void) | undefined;
  @property({ attribute: false }) onDownload!: () => unknown;
  @state() private caret = 0;
  private readonly compares = new ViewState(this, 'differences', v.boolean(), true);

  protected override render(): TemplateResult {
    const { role, label, file, saved, isGenerated = false } = this.shown;
    const { path, text } = file;
    const differs = saved !== undefined && saved !== text;
    const { compares } = this;
    return html`<div class="pane-head">
        <h2><code>${path}</code></h2>
        ${differs ? switchField({ label: 'Differences', value: compares.value, onChange: (isOn) => compares.set(isOn) }) : nothing}
        <div>
          ${iconButton('copy', `Copy ${baseName(path)}`, () => this.frame.copy(text))}
          ${iconButton('download', `Download ${baseName(path)}`, this.onDownload)}
        </div>
      </div>
      <code-editor
        .label=${label}
        .historyKey=${`${this.draftId} ${label}`}
        .language=${this.language}
        .text=${text}
        .diagnostics=${this.diagnostics}
        .original=${differs && compares.value ? saved : undefined}
        ?generated=${isGenerated}
        .onChange=${this.onChange}
        .onCaret=${role === 'yaml' ? (offset: number) => (this.caret = offset) : undefined}
      ></code-editor>
      ${role === 'yaml' ? this.renderKeyHelp(text) : nothing}`;
  }

  private renderKeyHelp(yaml: string): TemplateResult {
    const key = keyAt(yaml, this.caret);
    return html`<p class="hint key-help">
      ${key ? html`<code>${key.name}</code> ${key.help}` : 'Start a line to see Spectacle’s keys. Ctrl+Space lists them all.'}
    </p>`;
  }

  private readonly language: Language = async () => {
    const { languageOf } = await import('./editor/languages.ts');
    const onOutsideBlock = (): void =>
      this.frame.toasts.say(
        'That part comes from the YAML. Press Enter after a “# >>” line to write in a block.',
      );
    return languageOf(this.shown.role, this.shown.isGenerated ? onOutsideBlock : undefined);
  };
}

declare global {
  interface HTMLElementTagNameMap {
    'packaging-file': FilePane;
  }
}
