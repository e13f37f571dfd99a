import { defaultKeymap, history, historyKeymap } from '@codemirror/commands';
import { syntaxHighlighting } from '@codemirror/language';
import { type Diagnostic as Mark, lintKeymap, setDiagnostics } from '@codemirror/lint';
import { unifiedMergeView } from '@codemirror/merge';
import { searchKeymap } from '@codemirror/search';
import {
  Annotation,
  Compartment,
  EditorState,
  type Extension,
  Transaction,
} from '@codemirror/state';
import { EditorView, keymap, lineNumbers } from '@codemirror/view';
import { classHighlighter } from '@lezer/highlight';
import { nothing, type PropertyValues } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import { SilicaElement } from '../../../../ui/silica/element.ts';
import { applyFix, type Diagnostic } from '../../../../core/diagnostics/diagnostic.ts';
import type { Role } from '../../project.ts';
import { onlyInBlocks } from './blocks.ts';
import { LANGUAGES } from './languages.ts';
import { mountStylesStrictly } from './strict-styles.ts';

mountStylesStrictly(document);

/** Marks a change that came through the `text` property. */
const FROM_OUTSIDE = Annotation.define<true>();

/** CodeMirror, showing `text`. Its language and label are those that it is first given. */
@customElement('packaging-editor')
export class Editor extends SilicaElement {
  @property({ attribute: false }) label = '';
  @property({ attribute: false }) language: Role = 'yaml';
  @property({ attribute: false }) text = '';
  @property({ attribute: false }) diagnostics: readonly Diagnostic[] = [];
  /** An earlier text, whose differences are shown. */
  @property({ attribute: false }) original: string | undefined;
  /** It is generated, so only its blocks can be edited, and this is told of a key outside them. */
  @property({ attribute: false }) onOutsideBlock: (() => void) | undefined;
  @property({ attribute: false }) onChange: (text: string) => void = () => undefined;
  @property({ attribute: false }) onCaret: ((offset: number) => void) | undefined;
  private view: EditorView | undefined;
  private readonly comparison = new Compartment();
  private readonly guard = new Compartment();

  goTo(line: number): void {
    const { view } = this;
    if (!view) return;
    const { from } = view.state.doc.line(Math.min(line, view.state.doc.lines));
    this.scrollIntoView({ block: 'nearest' });
    view.dispatch({
      selection: { anchor: from },
      effects: EditorView.scrollIntoView(from, { y: 'center' }),
    });
    view.focus();
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.view?.destroy();
    this.view = undefined;
  }

  protected override render(): typeof nothing {
    return nothing;
  }

  protected override updated(changed: PropertyValues): void {
    if (!this.isConnected) return;
    const isNew = !this.view;
    const view = (this.view ??= new EditorView({
      parent: this,
      doc: this.text,
      extensions: this.extensions(),
    }));
    const hasNewText = this.follow(view);
    if (isNew || changed.has('original'))
      view.dispatch({ effects: this.comparison.reconfigure(this.differences()) });
    if (isNew || Boolean(changed.get('onOutsideBlock')) !== Boolean(this.onOutsideBlock))
      view.dispatch({
        effects: this.guard.reconfigure(
          this.onOutsideBlock ? onlyInBlocks(() => this.onOutsideBlock?.()) : [],
        ),
      });
    if (!isNew && !hasNewText && !changed.has('diagnostics')) return;
    const marks = this.diagnostics.map((diagnostic) => this.mark(view, diagnostic));
    view.dispatch(setDiagnostics(view.state, marks));
  }

  private extensions(): Extension {
    return [
      lineNumbers(),
      history(),
      keymap.of([...defaultKeymap, ...historyKeymap, ...searchKeymap, ...lintKeymap]),
      syntaxHighlighting(classHighlighter),
      LANGUAGES[this.language],
      EditorView.lineWrapping,
      EditorView.contentAttributes.of({ 'aria-label': this.label, tabindex: '0' }),
      EditorState.tabSize.of(8),
      this.comparison.of([]),
      this.guard.of([]),
      EditorView.updateListener.of(({ docChanged, selectionSet, transactions, state }) => {
        if (transactions.some((each) => each.annotation(FROM_OUTSIDE))) return;
        if (docChanged) this.onChange((this.text = state.doc.toString()));
        if (docChanged || selectionSet) this.onCaret?.(state.selection.main.head);
      }),
    ];
  }

  private differences(): Extension {
    const { original } = this;
    return original === undefined
      ? []
      : unifiedMergeView({ original, mergeControls: false, gutter: false });
  }

  /** Changes only what differs, so that the caret and the scroll position stay. False if nothing does. */
  private follow(view: EditorView): boolean {
    const [old, { text }] = [view.state.doc.toString(), this];
    if (old === text) return false;
    const shorter = Math.min(old.length, text.length);
    let [from, tail] = [0, 0];
    while (from < shorter && old[from] === text[from]) from++;
    while (tail < shorter - from && old[old.length - 1 - tail] === text[text.length - 1 - tail])
      tail++;
    view.dispatch({
      changes: { from, to: old.length - tail, insert: text.slice(from, text.length - tail) },
      annotations: [FROM_OUTSIDE.of(true), Transaction.addToHistory.of(!this.onOutsideBlock)],
      filter: false,
    });
    return true;
  }

  private mark({ state: { doc } }: EditorView, diagnostic: Diagnostic): Mark {
    const { severity, message, fix } = diagnostic;
    const { from, to, text } = doc.line(Math.max(1, Math.min(diagnostic.line, doc.lines)));
    const actions = fix
      ? [{ name: fix.label, apply: () => this.onChange(applyFix(this.text, diagnostic)) }]
      : [];
    return {
      from: from + text.search(/\S|$/),
      to,
      severity: severity === 'note' ? 'info' : severity,
      message,
      actions,
    };
  }
}
