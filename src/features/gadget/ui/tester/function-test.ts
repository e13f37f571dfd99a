import { html, nothing, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import { choices } from '../../../../ui/silica/widgets.ts';
import { links } from '../../links.ts';
import { leadingResult } from '../../tester/result.ts';
import { TESTS } from '../../tester/table.ts';
import type { Subject } from '../../tester/target.ts';
import { isSameSubject } from '../../tester/tester.ts';
import './automatic-view.ts';
import { TestElement } from './element.ts';
import './guide-view.ts';

type Way = 'page' | 'user';

const WAYS = [
  { value: 'page', label: 'By the page' },
  { value: 'user', label: 'By hand' },
] as const;

/** One function's test, in whichever of its two forms. */
@customElement('gadget-function-test')
export class FunctionTestView extends TestElement {
  @property({ attribute: false }) subject!: Subject;
  @state() private chosenWay: Way | undefined;

  protected override render(): TemplateResult {
    const { subject, feature, tester } = this;
    const { summary, automatic } = TESTS[subject.type];
    const activity = this.watch(tester.activity);
    const isTried = isSameSubject(activity, subject) && activity?.trial !== undefined;
    this.chosenWay ??= leadingResult(tester.resultsOf(subject))?.by ?? 'page';
    const way = automatic ? (isTried ? 'page' : this.chosenWay) : 'user';
    return html`
      ${isSameSubject(activity, subject) ? html`<device-question></device-question>` : nothing}
      <div class="inset">
        ${automatic ? html`<div class="no-legend">${choices<Way>({ legend: `How ${subject.type} ${subject.ordinal + 1} is tested`, options: WAYS, chosen: way, onChoose: (chosen) => (this.chosenWay = chosen) })}</div>` : nothing}
        ${way === 'page' || !automatic ? html`<p class="hint">${summary}</p>` : nothing}
        ${subject.standing === 'possible' ? html`<p class="hint">Its descriptors fit more than one function, and only a shell can tell which it is. The wrong test will fail.</p>` : nothing}
        ${subject.type === 'ffs' ? html`<p class="hint"><a href=${links.ffs}>FunctionFS help</a> explains “ready” and the DMABUF calls, and builds descriptors.</p>` : nothing}
        ${
          way === 'page'
            ? html`<gadget-test-automatic .subject=${subject}></gadget-test-automatic>`
            : html`<gadget-test-guide .subject=${subject}></gadget-test-guide>`
        }
      </div>
    `;
  }
}
