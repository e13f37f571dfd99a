import { consume } from '@lit/context';
import { html, nothing, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import { toLinkError } from '../../../../io/transports/link.ts';
import { Watched } from '../../../../platform/watched.ts';
import { button } from '../../../../ui/forms/button.ts';
import { SilicaElement } from '../../../../ui/silica/element.ts';
import { type Frame, frameContext } from '../../../../ui/silica/frame.ts';
import { type DeviceContext, deviceContext } from '../../../device/index.ts';
import { testerContext } from '../../tester/context.ts';
import { type Result, skippedCheck } from '../../tester/result.ts';
import { checksOf } from '../../tester/runner.ts';
import { TESTS } from '../../tester/table.ts';
import type { TestedFunction } from '../../tester/target.ts';
import { isSameFunction, type Tester } from '../../tester/tester.ts';
import type { UserRequest, TestRun } from '../../tester/test-run.ts';
import { fixHints, rootCommands } from '../commands.ts';
import { FocusKeeper } from '../focus-keeper.ts';
import { checkList, shownTime } from './parts.ts';
import './rate-plot.ts';
import { sourceSinkOptions } from './source-sink-options.ts';

/** An automatic test: its checks while it runs, or else its last result. */
@customElement('gadget-test-automatic')
class AutomaticView extends SilicaElement {
  @property({ attribute: false }) fn!: TestedFunction;
  /** Why the browser showed no chooser. */
  @state() private refusal = '';
  @consume({ context: testerContext }) private readonly tester!: Tester;
  @consume({ context: deviceContext }) private readonly devices!: DeviceContext;
  @consume({ context: frameContext }) private readonly frame!: Frame;
  protected readonly focusKeeper = new FocusKeeper(this);

  protected override render(): TemplateResult {
    const { tester, fn } = this;
    this.watch(tester.store.all);
    const activity = this.watch(tester.activity);
    const isOwn = isSameFunction(activity, fn);
    const testRun = isOwn ? activity?.testRun : undefined;
    const result = isOwn ? undefined : tester.resultsOf(fn).find(({ by }) => by === 'page');
    const hasPort =
      ['acm', 'gser'].includes(fn.type) &&
      this.devices.console.sources.serial &&
      this.watch(tester.tracker.chosen)?.usb.transport !== 'usbip';
    return html`
      <div class="buttons">
        ${isOwn ? button('Cancel', () => tester.cancel()) : button(result ? 'Run again' : 'Run', () => tester.run([fn]), { variant: 'primary', isDisabled: activity !== undefined })}
        ${hasPort && !isOwn ? button('Choose a serial port', () => this.allowPort(), { glyph: 'plus' }) : nothing}
      </div>
      ${this.refusal ? html`<p class="hint" role="alert">${this.refusal}</p>` : nothing}
      ${testRun ? this.renderRun(testRun) : this.renderResult(result)}
      ${fn.type === 'SourceSink' && !isOwn ? sourceSinkOptions(this.watch(tester.options), (options) => tester.options.set(options)) : nothing}
    `;
  }

  private renderRun(testRun: TestRun): TemplateResult {
    const request = this.watch(testRun.request);
    const picture = this.watch(testRun.picture);
    const isMeasured = this.fn.type === 'SourceSink';
    return html`
      ${request ? this.renderRequest(request) : nothing}
      ${checkList(this.watch(testRun.checks), this.watch(testRun.current))}
      ${picture ? html`<video class="test-picture" aria-label="The camera’s picture" autoplay playsinline .muted=${true} .srcObject=${picture}></video>` : nothing}
      ${isMeasured ? html`<gadget-rate-plot .source=${testRun.rates} .seconds=${this.tester.options.value.seconds}></gadget-rate-plot>` : nothing}
    `;
  }

  private renderRequest({ text, script, choices = [] }: UserRequest): TemplateResult {
    return html`<div class="test-request">
      <p role="status">${text}</p>
      ${script ? rootCommands([script.text], 'Copy the device’s commands', this.frame.copy) : nothing}
      ${choices.length > 0 ? html`<div class="buttons">${choices.map(({ label, choose }) => button(label, choose))}</div>` : nothing}
    </div>`;
  }

  private renderResult(result: Result | undefined): unknown {
    const test = TESTS[this.fn.type].automatic;
    if (!result) {
      const names = test ? checksOf(test, this.fn) : [];
      return checkList(names.map((name) => skippedCheck(name)));
    }
    const { checks, rates = [], fixes = [] } = result;
    return html`
      ${checkList(checks)} ${fixHints(fixes, this.frame.copy)}
      ${rates.length > 0 ? html`<gadget-rate-plot .source=${new Watched(rates)}></gadget-rate-plot>` : nothing}
      <p class="hint test-time">Run at ${shownTime(result)}.</p>
    `;
  }

  private async allowPort(): Promise<void> {
    const { sources, explain } = this.devices.console;
    this.refusal = '';
    try {
      await sources.serial?.choose?.();
    } catch (error) {
      this.refusal = explain(toLinkError(error, 'blocked'), { route: 'serial' }).cause;
    }
  }
}

declare global {
  interface HTMLElementTagNameMap {
    'gadget-test-automatic': AutomaticView;
  }
}
