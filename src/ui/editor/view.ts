import {
  defaultKeymap,
  history,
  historyField,
  historyKeymap,
  isolateHistory,
} from '@codemirror/commands';
import { syntaxHighlighting } from '@codemirror/language';
import { type Diagnostic as Mark, lintKeymap, setDiagnostics } from '@codemirror/lint';
import { unifiedMergeView } from '@codemirror/merge';
import { searchKeymap } from '@codemirror/search';
import {
  Annotation,
  type ChangeSpec,
  Compartment,
  EditorState,
  type Extension,
  Transaction,
} from '@codemirror/state';
import {
  EditorView,
  highlightSpecialChars,
  keymap,
  lineNumbers,
  type ViewUpdate,
} from '@codemirror/view';
import { classHighlighter } from '@lezer/highlight';
import { applyFix, type Diagnostic } from '../../core/diagnostics/diagnostic.ts';
import { normaliseLineEnds } from '../../core/text/source-text.ts';
import { mountStylesStrictly } from './strict-styles.ts';

mountStylesStrictly(document);

/** Marks a change that came through the `text` property. */
const FROM_OUTSIDE = Annotation.define<true>();

/** The states that closed editors have left, by `historyKey`, oldest first. Each holds a whole text. */
const keptStates = new Map<string, unknown>();
const MAX_KEPT_STATES = 12;
const KEPT_FIELDS = { history: historyField };

/** What the view reads from `<code-editor>`, where each is described. */
export interface EditorProperties {
  readonly label: string;
  text: string;
  readonly diagnostics: readonly Diagnostic[];
  readonly original: string | undefined;
  readonly generated: boolean;
  readonly historyKey: string | undefined;
  readonly onChange: ((text: string) => void) | undefined;
  readonly onCaret: ((offset: number) => void) | undefined;
}

/** CodeMirror inside an element, kept in step with that element's properties. */
export class View {
  private readonly view: EditorView;
  private readonly compartments = {
    label: new Compartment(),
    original: new Compartment(),
  };
  private shown: Partial<EditorProperties>;

  constructor(
    private readonly host: HTMLElement & EditorProperties,
    language: Extension,
  ) {
    const config = {
      doc: host.text,
      extensions: [
        lineNumbers(),
        history(),
        // The default list lacks these marks, with which a file could reorder the text around them.
        highlightSpecialChars({ addSpecialChars: /[\u202a-\u202c\u2068]/ }),
        EditorView.domEventHandlers({ beforeinput: replaceSelection }),
        keymap.of([...defaultKeymap, ...historyKeymap, ...searchKeymap, ...lintKeymap]),
        syntaxHighlighting(classHighlighter),
        language,
        EditorView.lineWrapping,
        EditorState.tabSize.of(8),
        Object.values(this.compartments).map((compartment) => compartment.of([])),
        EditorView.updateListener.of((update) => this.report(update)),
      ],
    };
    const kept = host.historyKey && keptStates.get(host.historyKey);
    const state = kept
      ? EditorState.fromJSON(kept, config, KEPT_FIELDS)
      : EditorState.create(config);
    this.view = new EditorView({ parent: host, state });
    // If the text has changed since it was kept, `update` makes that one more step to undo.
    this.shown = { text: kept ? state.doc.toString() : host.text };
  }

  update(): void {
    const { view, host, shown } = this;
    const { label, text, diagnostics, original } = host;
    this.shown = { label, text, diagnostics, original };
    if (text !== shown.text) this.showText(text);
    const configure = (name: keyof View['compartments'], make: () => Extension): void => {
      if (host[name] !== shown[name])
        view.dispatch({ effects: this.compartments[name].reconfigure(make()) });
    };
    configure('label', () =>
      EditorView.contentAttributes.of({ 'aria-label': label, tabindex: '0' }),
    );
    configure('original', () =>
      original === undefined
        ? []
        : unifiedMergeView({ original, mergeControls: false, gutter: false }),
    );
    if (text === shown.text && diagnostics === shown.diagnostics) return;
    const marks = diagnostics.map((diagnostic) => this.markOf(diagnostic));
    view.dispatch(setDiagnostics(view.state, marks));
  }

  goTo(line: number): void {
    const { from } = this.lineAt(line);
    this.host.scrollIntoView({ block: 'nearest' });
    this.view.dispatch({
      selection: { anchor: from },
      effects: EditorView.scrollIntoView(from, { y: 'center' }),
    });
    this.view.focus();
  }

  destroy(): void {
    const { historyKey } = this.host;
    if (historyKey) {
      keptStates.delete(historyKey);
      keptStates.set(historyKey, this.view.state.toJSON(KEPT_FIELDS));
      for (const key of [...keptStates.keys()].slice(0, -MAX_KEPT_STATES)) keptStates.delete(key);
    }
    this.view.destroy();
  }

  private report({ docChanged, selectionSet, transactions, state }: ViewUpdate): void {
    if (transactions.some((each) => each.annotation(FROM_OUTSIDE))) return;
    if (docChanged) {
      const text = state.doc.toString();
      this.host.text = this.shown.text = text;
      this.host.onChange?.(text);
    }
    if (docChanged || selectionSet) this.host.onCaret?.(state.selection.main.head);
  }

  private showText(text: string): void {
    this.view.dispatch({
      changes: difference(this.view.state.doc.toString(), normaliseLineEnds(text)),
      annotations: [
        FROM_OUTSIDE.of(true),
        this.host.generated ? Transaction.addToHistory.of(false) : isolateHistory.of('full'),
      ],
      filter: false,
    });
  }

  private markOf(diagnostic: Diagnostic): Mark {
    const { severity, message, fix } = diagnostic;
    const { from, to, text } = this.lineAt(diagnostic.line);
    const apply = (): void => this.host.onChange?.(applyFix(this.host.text, diagnostic));
    return {
      from: from + text.search(/\S|$/),
      to,
      severity: severity === 'note' ? 'info' : severity,
      message,
      actions: fix ? [{ name: fix.label, apply }] : [],
    };
  }

  /** The nearest line that exists. */
  private lineAt(line: number): { from: number; to: number; text: string } {
    const { doc } = this.view.state;
    return doc.line(Math.max(1, Math.min(line, doc.lines)));
  }
}

/**
 * Types over a selection in the browser's place. Chromium would carry the highlighting's colour
 * over in a style attribute, which the app's policy blocks and reports.
 */
function replaceSelection({ inputType, data }: InputEvent, view: EditorView): boolean {
  if (inputType !== 'insertText' || !data || view.state.selection.main.empty) return false;
  view.dispatch(view.state.replaceSelection(data), {
    userEvent: 'input.type',
    scrollIntoView: true,
  });
  return true;
}

/** Leaves the common start and end alone, so that the caret and the scroll position stay. */
function difference(old: string, text: string): ChangeSpec {
  const shorter = Math.min(old.length, text.length);
  let [from, tail] = [0, 0];
  while (from < shorter && old[from] === text[from]) from++;
  while (tail < shorter - from && old[old.length - 1 - tail] === text[text.length - 1 - tail])
    tail++;
  return { from, to: old.length - tail, insert: text.slice(from, text.length - tail) };
}
