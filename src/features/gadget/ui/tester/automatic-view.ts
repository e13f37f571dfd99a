import { html, nothing, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import { toLinkError } from '../../../../io/transports/link.ts';
import { Watched } from '../../../../platform/watched.ts';
import { button } from '../../../../ui/silica/widgets.ts';
import { type Result, unrunCheck } from '../../tester/result.ts';
import { checksOf } from '../../tester/runner.ts';
import { TESTS } from '../../tester/table.ts';
import type { Subject } from '../../tester/target.ts';
import { isSameSubject } from '../../tester/tester.ts';
import type { Request, Trial } from '../../tester/trial.ts';
import { action, fixHints, rootCommands } from '../parts.ts';
import { TestElement } from './element.ts';
import { checkList, shownTime } from './parts.ts';
import './rate-plot.ts';
import { sourceSinkOptions } from './source-sink-options.ts';

/** A test that the page runs: its checks as they are made, or as they were last. */
@customElement('gadget-test-automatic')
export class AutomaticView extends TestElement {
  @property({ attribute: false }) subject!: Subject;
  /** Why the browser showed no chooser. */
  @state() private refusal = '';

  protected override render(): TemplateResult {
    const { tester, subject, isBusy } = this;
    this.watch(tester.store.all);
    const activity = this.watch(tester.activity);
    const isOwn = isSameSubject(activity, subject);
    const trial = isOwn ? activity?.trial : undefined;
    const result = isOwn ? undefined : tester.resultsOf(subject).find(({ by }) => by === 'page');
    const hasPort =
      ['acm', 'gser'].includes(subject.type) &&
      this.connected.console.sources.serial &&
      this.watch(tester.bench.chosen)?.usb.route !== 'usbip';
    return html`
      <div class="buttons">
        ${isOwn ? action('Cancel', () => tester.cancel()) : action(result ? 'Run again' : 'Run', () => tester.run([subject]), { isPrimary: true, isDisabled: isBusy })}
        ${hasPort && !isOwn ? button('Choose a serial port', () => this.allowPort(), 'plus') : nothing}
      </div>
      ${this.refusal ? html`<p class="hint" role="alert">${this.refusal}</p>` : nothing}
      ${trial ? this.renderTrial(trial) : this.renderResult(result)}
      ${subject.type === 'SourceSink' && !isOwn ? sourceSinkOptions(this.watch(tester.options), (options) => tester.options.set(options)) : nothing}
    `;
  }

  private renderTrial(trial: Trial): TemplateResult {
    const request = this.watch(trial.request);
    const picture = this.watch(trial.picture);
    const isMeasured = this.subject.type === 'SourceSink';
    return html`
      ${request ? this.renderRequest(request) : nothing}
      ${checkList(this.watch(trial.checks), this.watch(trial.current))}
      ${picture ? html`<video class="test-picture" aria-label="The camera’s picture" autoplay playsinline .muted=${true} .srcObject=${picture}></video>` : nothing}
      ${isMeasured ? html`<gadget-rate-plot .source=${trial.rates} .seconds=${this.tester.options.value.seconds}></gadget-rate-plot>` : nothing}
    `;
  }

  private renderRequest({ text, script, choices = [] }: Request): TemplateResult {
    return html`<div class="test-request">
      <p role="status">${text}</p>
      ${script ? rootCommands([script.text], 'Copy the device’s commands', this.connected.copy) : nothing}
      ${choices.length > 0 ? html`<div class="buttons">${choices.map(({ label, choose }) => button(label, choose))}</div>` : nothing}
    </div>`;
  }

  private renderResult(result: Result | undefined): unknown {
    const test = TESTS[this.subject.type].automatic;
    if (!result) {
      const names = test ? checksOf(test, this.subject) : [];
      return checkList(names.map((name) => unrunCheck(name)));
    }
    const { checks, rates = [], fixes = [] } = result;
    return html`
      ${checkList(checks)} ${fixHints(fixes, this.connected.copy)}
      ${rates.length > 0 ? html`<gadget-rate-plot .source=${new Watched(rates)}></gadget-rate-plot>` : nothing}
      <p class="hint">Run at ${shownTime(result)}.</p>
    `;
  }

  private async allowPort(): Promise<void> {
    const { sources, explain } = this.connected.console;
    this.refusal = '';
    try {
      await sources.serial?.choose?.();
    } catch (error) {
      this.refusal = explain(toLinkError(error, 'blocked'), { route: 'serial' }).cause;
    }
  }
}
