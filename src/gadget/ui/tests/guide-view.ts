import { html, nothing, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import { dateAndTime } from '../../../console/index.ts';
import { formValues, plainField } from '../../../silica/fields.ts';
import { button } from '../../../silica/widgets.ts';
import type { Step } from '../../tests/guides/guide.ts';
import { type Result, verdictOf, verdictWords } from '../../tests/result.ts';
import { TESTS } from '../../tests/table.ts';
import type { Subject } from '../../tests/target.ts';
import { isSameSubject } from '../../tests/tester.ts';
import { TestElement } from './element.ts';
import { action, mark, scriptBlock } from './parts.ts';

const SIDES = { device: 'On the device', host: 'On the host' } as const;

/** A test that the user makes, and their word on how it went. */
@customElement('gadget-test-guide')
export class GuideView extends TestElement {
  @property({ attribute: false }) subject!: Subject;

  protected override render(): TemplateResult {
    const { subject, target, tester } = this;
    this.watch(tester.store.all);
    const { steps, passesIf } = TESTS[subject.type].guide(subject, target);
    const word = tester.resultsOf(subject).find(({ by }) => by === 'user');
    return html`
      <p class="hint">
        Run the commands as root. The host’s are for Linux, and share one shell.
        ${subject.name === undefined ? 'The device’s have the usual names, as no shell has told the real ones.' : nothing}
      </p>
      <ol class="steps test-steps">
        ${steps.map((step, index) => this.renderStep(step, index))}
      </ol>
      <p class="test-expectation"><strong>It has passed if:</strong> ${passesIf}</p>
      ${word ? this.renderWord(word) : this.renderForm(passesIf)}
    `;
  }

  private renderStep(step: Step, index: number): TemplateResult {
    const { subject, tester } = this;
    const last = this.watch(tester.stepRun);
    const run = isSameSubject(last, subject) && last?.index === index ? last : undefined;
    const control =
      run && run.ending === undefined
        ? action('Stop', () => tester.cancel())
        : action('Run on the device', () => tester.runStep(subject, index, step), {
            isDisabled: this.isBusy,
          });
    return html`<li data-side=${step.side}>
      <p><strong>${SIDES[step.side]}.</strong> ${step.text}</p>
      ${scriptBlock(step.commands, `Copy the commands of step ${index + 1}`, this.connected.copy)}
      ${step.isRunnable && this.hasShell ? html`<div class="buttons">${control}</div>` : nothing}
      ${run ? html`<pre class="test-output" role="log">${[...run.lines, run.ending ?? 'Running…'].join('\n')}</pre>` : nothing}
    </li>`;
  }

  private renderForm(passesIf: string): TemplateResult {
    const record = (outcome: 'passed' | 'failed'): void => {
      const note = this.querySelector('input')?.value.trim() ?? '';
      this.tester.recordWord(this.subject, outcome, passesIf, note);
    };
    // Enter in the note gives no verdict: only a button does.
    return html`<form @submit=${formValues}>
      ${plainField({ name: 'note', label: 'A note for the report', isOptional: true })}
      <div class="buttons">
        ${button('It passed', () => record('passed'), 'check')}
        ${button('It failed', () => record('failed'), 'close')}
      </div>
    </form>`;
  }

  private renderWord(word: Result): TemplateResult {
    const withdraw = (): void =>
      this.tester.store.remove(this.target.identity, (result) => result === word);
    return html`<div class="test-word">
      ${mark(verdictOf(word))}
      <p role="status">
        ${verdictWords(word).replace('the user’s', 'your')}, at
        ${dateAndTime(word.time).slice(0, -4)}.
        <small>${word.checks[0]?.detail}</small>
      </p>
      ${button('Take it back', withdraw)}
    </div>`;
  }
}
