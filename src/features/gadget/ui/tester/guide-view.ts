import { consume } from '@lit/context';
import { html, nothing, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import { button } from '../../../../ui/forms/button.ts';
import { textField } from '../../../../ui/forms/text-fields.ts';
import { SilicaElement } from '../../../../ui/silica/element.ts';
import { type Frame, frameContext } from '../../../../ui/silica/frame.ts';
import { DeviceController } from '../../../device/index.ts';
import { testerContext } from '../../tester/context.ts';
import type { Step } from '../../tester/guides/guide.ts';
import { type Result, verdictOf } from '../../tester/result.ts';
import { TESTS } from '../../tester/table.ts';
import type { TestedFunction } from '../../tester/target.ts';
import { isSameFunction, type Tester } from '../../tester/tester.ts';
import { rootCommands } from '../commands.ts';
import { FocusKeeper } from '../focus-keeper.ts';
import { mark, shownTime, shownVerdict } from './parts.ts';

const SIDES = { device: 'On the device', host: 'On the host' } as const;

/** A test that the user runs by hand, and the result that they give it. */
@customElement('gadget-test-guide')
class GuideView extends SilicaElement {
  @property({ attribute: false }) fn!: TestedFunction;
  @consume({ context: testerContext }) private readonly tester!: Tester;
  @consume({ context: frameContext }) private readonly frame!: Frame;
  private readonly devices = new DeviceController(this);
  protected readonly focusKeeper = new FocusKeeper(this);

  protected override render(): TemplateResult {
    const { fn, tester } = this;
    const target = this.watch(tester.tracker.target);
    this.watch(tester.store.all);
    const { steps, passesIf } = TESTS[fn.type].guide(fn, target);
    const result = tester.resultsOf(fn).find(({ by }) => by === 'user');
    return html`
      <p class="hint">
        Run the commands as root. Those for the host need Linux, and one shell for them all.
        ${fn.name === undefined ? 'Those for the device assume the usual names. Connect a shell to have the real ones filled in.' : nothing}
      </p>
      <ol class="steps test-steps">
        ${steps.map((step, index) => this.renderStep(step, index))}
      </ol>
      <p class="test-expectation"><strong>It has passed if:</strong> ${passesIf}</p>
      ${result ? this.renderResult(result) : this.renderForm(passesIf)}
    `;
  }

  private renderStep(step: Step, index: number): TemplateResult {
    const { fn, tester } = this;
    const last = this.watch(tester.stepRun);
    const run = isSameFunction(last, fn) && last?.index === index ? last : undefined;
    const hasShell = this.devices.isReady && tester.tracker.device !== undefined;
    const control =
      run && run.ending === undefined
        ? button('Cancel', () => tester.cancel())
        : button('Run on the device', () => tester.runStep(fn, index, step), {
            isDisabled: this.watch(tester.activity) !== undefined,
          });
    return html`<li data-side=${step.side}>
      <p><strong>${SIDES[step.side]}.</strong> ${step.text}</p>
      ${rootCommands(
        step.commands.map(({ text }) => text),
        `Copy the commands of step ${index + 1}`,
        this.frame.copy,
      )}
      ${step.isRunnable && hasShell ? html`<div class="buttons">${control}</div>` : nothing}
      ${run ? html`<pre class="test-output" role="log">${[...run.lines, run.ending ?? 'Running…'].join('\n')}</pre>` : nothing}
    </li>`;
  }

  private renderForm(passesIf: string): TemplateResult {
    const { tester, fn } = this;
    this.watch(tester.notes);
    return html`
      ${textField({ label: 'A note for the report', value: tester.noteOf(fn), isProse: true, onInput: (note) => tester.setNote(fn, note) })}
      <div class="buttons">
        ${button('It passed', () => tester.addManualResult(fn, 'passed', passesIf), { glyph: 'check' })}
        ${button('It failed', () => tester.addManualResult(fn, 'failed', passesIf), { glyph: 'close' })}
      </div>
    `;
  }

  private renderResult(result: Result): TemplateResult {
    return html`<div class="test-manual-result">
      ${mark(verdictOf(result))}
      <p role="status">
        ${shownVerdict(result)}, at ${shownTime(result)}.
        <small>${result.checks[0]?.detail}</small>
      </p>
      ${button('Take it back', () => this.tester.removeManualResult(this.fn, result))}
    </div>`;
  }
}

declare global {
  interface HTMLElementTagNameMap {
    'gadget-test-guide': GuideView;
  }
}
