import { html, nothing, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import { textField } from '../../../../ui/forms/fields.ts';
import { button } from '../../../../ui/silica/widgets.ts';
import type { Step } from '../../tester/guides/guide.ts';
import { type Result, verdictOf } from '../../tester/result.ts';
import { TESTS } from '../../tester/table.ts';
import type { Subject } from '../../tester/target.ts';
import { isSameSubject } from '../../tester/tester.ts';
import { action, rootCommands } from '../parts.ts';
import { TestElement } from './element.ts';
import { mark, shownTime, shownVerdict } from './parts.ts';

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
        Run the commands as root. Those for the host need Linux, and one shell for them all.
        ${subject.name === undefined ? 'Those for the device assume the usual names. Connect a shell to have the real ones filled in.' : nothing}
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
        ? action('Cancel', () => tester.cancel())
        : action('Run on the device', () => tester.runStep(subject, index, step), {
            isDisabled: this.isBusy,
          });
    return html`<li data-side=${step.side}>
      <p><strong>${SIDES[step.side]}.</strong> ${step.text}</p>
      ${rootCommands(
        step.commands.map(({ text }) => text),
        `Copy the commands of step ${index + 1}`,
        this.connected.copy,
      )}
      ${step.isRunnable && this.hasShell ? html`<div class="buttons">${control}</div>` : nothing}
      ${run ? html`<pre class="test-output" role="log">${[...run.lines, run.ending ?? 'Running…'].join('\n')}</pre>` : nothing}
    </li>`;
  }

  private renderForm(passesIf: string): TemplateResult {
    const { tester, subject } = this;
    this.watch(tester.notes);
    return html`
      ${textField({ label: 'A note for the report', value: tester.noteOf(subject), placeholder: '', inputMode: 'text', problem: '', onInput: (note) => tester.setNote(subject, note) })}
      <div class="buttons">
        ${button('It passed', () => tester.recordWord(subject, 'passed', passesIf), 'check')}
        ${button('It failed', () => tester.recordWord(subject, 'failed', passesIf), 'close')}
      </div>
    `;
  }

  private renderWord(word: Result): TemplateResult {
    return html`<div class="test-word">
      ${mark(verdictOf(word))}
      <p role="status">
        ${shownVerdict(word)}, at ${shownTime(word)}.
        <small>${word.checks[0]?.detail}</small>
      </p>
      ${button('Take it back', () => this.tester.withdrawWord(this.subject, word))}
    </div>`;
  }
}
