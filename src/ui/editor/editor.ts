import { msg } from '@lit/localize';
import { Task, TaskStatus } from '@lit/task';
import { html, nothing } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import type { Diagnostic } from '../../core/diagnostics/diagnostic.ts';
import { visibleText } from '../../core/text/exact-text.ts';
import { button } from '../forms/button.ts';
import { SilicaElement } from '../silica/element.ts';
import { notice } from '../silica/widgets.ts';
import './editor.css';
import type { Language } from './languages.ts';
import type { EditorProperties, View } from './view.ts';

/** More than fills the editor's height. */
const PLACEHOLDER_CHARACTERS = 4000;

/**
 * The app's text editor. CodeMirror loads when the first one is shown. One element is one document
 * with one undo history, so wrap it in `keyed` where the same place shows several.
 */
@customElement('code-editor')
export class CodeEditor extends SilicaElement implements EditorProperties {
  @property() label = '';
  /** Setting it changes only what differs, as one step that the user can undo. */
  @property({ attribute: false }) text = '';
  /** Read once, when the editor is first shown. */
  @property({ attribute: false }) language: Language | undefined;
  @property({ attribute: false }) diagnostics: readonly Diagnostic[] = [];
  /** An earlier text, whose differences from `text` are shown. */
  @property({ attribute: false }) original: string | undefined;
  /** For text that is made from something else: undo skips the changes that come through `text`. */
  @property({ type: Boolean }) generated = false;
  /** The next editor with the same key takes over this one's undo history and selection. */
  @property({ attribute: false }) historyKey: string | undefined;
  @property({ attribute: false }) onChange: ((text: string) => void) | undefined;
  @property({ attribute: false }) onCaret: ((offset: number) => void) | undefined;
  private view: View | undefined;
  private wantedLine: number | undefined;

  private readonly code = new Task(this, {
    args: () => [],
    task: () => Promise.all([import('./view.ts'), this.language?.() ?? []]),
  });

  /** Shows the line, counted from 1, and puts the caret there. It waits for CodeMirror to load. */
  goTo(line: number): void {
    this.wantedLine = line;
    this.requestUpdate();
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.view?.destroy();
    this.view = undefined;
  }

  protected override render(): unknown {
    if (this.code.value) return nothing;
    return this.code.status === TaskStatus.ERROR
      ? notice(
          'error',
          msg('The editor could not be loaded. Check the connection, and reload the page.'),
          button(msg('Reload'), () => location.reload()),
        )
      : html`<pre aria-hidden="true">
${visibleText(this.text.slice(0, PLACEHOLDER_CHARACTERS), '\n\t')}&#8203;</pre>`;
  }

  protected override updated(): void {
    if (!this.code.value || !this.isConnected) return;
    const [{ View }, language] = this.code.value;
    this.view ??= new View(this, language);
    this.view.update();
    if (this.wantedLine !== undefined) this.view.goTo(this.wantedLine);
    this.wantedLine = undefined;
  }
}

declare global {
  interface HTMLElementTagNameMap {
    'code-editor': CodeEditor;
  }
}
