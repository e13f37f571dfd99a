import { consume } from '@lit/context';
import { html, nothing, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import { choiceField } from '../../../../ui/forms/choice-fields.ts';
import { SilicaElement } from '../../../../ui/silica/element.ts';
import { links } from '../../links.ts';
import { testerContext } from '../../tester/context.ts';
import { leadingResult, type Result } from '../../tester/result.ts';
import { TESTS } from '../../tester/table.ts';
import type { TestedFunction } from '../../tester/target.ts';
import { isSameFunction, type Tester } from '../../tester/tester.ts';
import './automatic-view.ts';
import './guide-view.ts';

/** Who runs a test: the page, or the user by following its guide. */
export type TestMode = Result['by'];

const MODES = [
  ['page', 'By the page'],
  ['user', 'By hand'],
] as const;

/** One function's test, automatic or by hand. */
@customElement('gadget-function-test')
class FunctionTestView extends SilicaElement {
  @property({ attribute: false }) fn!: TestedFunction;
  /** The user's choice, if they have made one. */
  @property({ attribute: false }) mode: TestMode | undefined;
  @property({ attribute: false }) onMode!: (mode: TestMode) => void;
  @consume({ context: testerContext }) private readonly tester!: Tester;
  /** That of the result shown when the row opened. It stays, so a new result does not change the view. */
  private defaultMode: TestMode | undefined;

  protected override render(): TemplateResult {
    const { fn, tester } = this;
    const { summary, automatic } = TESTS[fn.type];
    const activity = this.watch(tester.activity);
    const isRunning = isSameFunction(activity, fn) && activity?.testRun !== undefined;
    this.defaultMode ??= leadingResult(tester.resultsOf(fn))?.by ?? 'page';
    const mode = automatic ? (isRunning ? 'page' : (this.mode ?? this.defaultMode)) : 'user';
    return html`
      ${isSameFunction(activity, fn) ? html`<device-question></device-question>` : nothing}
      <div class="inset">
        ${automatic ? choiceField<TestMode>({ label: `How ${fn.type} ${fn.ordinal + 1} is tested`, layout: 'bare', options: MODES, value: mode, onChange: this.onMode }) : nothing}
        ${mode === 'page' || !automatic ? html`<p class="hint">${summary}</p>` : nothing}
        ${fn.presence === 'possible' ? html`<p class="hint">Its descriptors fit more than one function, and only a shell can tell which it is. The wrong test will fail.</p>` : nothing}
        ${fn.type === 'ffs' ? html`<p class="hint"><a href=${links.ffs}>FunctionFS help</a> explains “ready” and the DMABUF calls, and builds descriptors.</p>` : nothing}
        ${
          mode === 'page'
            ? html`<gadget-test-automatic .fn=${fn}></gadget-test-automatic>`
            : html`<gadget-test-guide .fn=${fn}></gadget-test-guide>`
        }
      </div>
    `;
  }
}

declare global {
  interface HTMLElementTagNameMap {
    'gadget-function-test': FunctionTestView;
  }
}
