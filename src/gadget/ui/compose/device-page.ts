import { html, nothing, type TemplateResult } from 'lit';
import { customElement, state } from 'lit/decorators.js';
import { withRemarks } from '../../../configfs/examine.ts';
import {
  parsePresent,
  type Present,
  type PresentGadget,
  READ_PRESENT,
} from '../../../configfs/present.ts';
import type { TrialState } from '../../../configfs/script/trial.ts';
import { answerOf, type Device } from '../../../device/index.ts';
import { selectField } from '../../../silica/fields.ts';
import '../../../silica/header.ts';
import { button, notice, section } from '../../../silica/widgets.ts';
import { hasError } from '../../../text/diagnostic.ts';
import { applyJob, keepJob, readTrial, trialProblem } from '../../compose/apply.ts';
import { ConnectedElement } from '../element.ts';
import { draftsOf, openDraft, showComposer } from './context.ts';
import { diagram } from './diagram.ts';
import './styles/index.css';

const TRIAL_SECONDS = [
  [15, '15 seconds'],
  [60, '1 minute'],
  [120, '2 minutes'],
  [300, '5 minutes'],
] as const;

/** The gadget that the connected device has, beside the draft that could replace it. */
@customElement('gadget-device')
export class DevicePage extends ConnectedElement {
  @state() private seconds = 120;

  protected override render(): TemplateResult {
    const device = this.readyDevice;
    const model = device && this.watch(device.facts).value?.model;
    return html`<silica-header
        heading="The device’s gadget"
        .detail=${model ?? 'Not connected'}
      ></silica-header>
      <device-gate .feature=${this.feature.device}></device-gate>
      ${device ? this.renderDevice(device) : nothing}`;
  }

  private renderDevice(device: Device): unknown {
    const reading = device.reading('gadget-workbench', async (commands) => ({
      trial: await readTrial(commands),
      present: parsePresent(await commands.read(READ_PRESENT)),
    }));
    if (this.isShown) reading.freshen();
    const refresh = (): void => reading.expire();
    return answerOf(
      this.watch(reading),
      refresh,
      ({ trial, present }) =>
        html` ${trial ? this.renderTrial(trial, refresh) : nothing}
          <div class="columns even">
            <div>${section('On the device now', this.renderPresent(present, refresh))}</div>
            <div>${section('The draft', this.renderDraft())}</div>
          </div>`,
    );
  }

  private renderTrial(trial: TrialState, refresh: () => void): unknown {
    const problem = trialProblem(trial);
    if (problem)
      return notice(
        'error',
        html`<span class="lines">The last change: ${problem.replace(/^T/, 't')}</span>`,
      );
    if (trial.status === 'kept') return nothing;
    const keep = button('Keep it', () => this.connected.manager.start(keepJob(trial.id)), 'check');
    return notice(
      'info',
      'This gadget is on trial. The device will soon go back to the old one.',
      html`${keep} ${button('Look again', refresh)}`,
    );
  }

  private renderPresent(
    { gadgets, controllers, kernel }: Present,
    refresh: () => void,
  ): TemplateResult {
    const facts = `Linux ${kernel}, with ${controllers.length > 0 ? controllers.join(' and ') : 'no USB device controller'}.`;
    return html`${gadgets.map((each) => this.renderGadget(each))}
      <div class="inset">
        <p class="hint">
          ${gadgets.length === 0 ? 'There is no gadget in configfs.' : ''} ${facts}
        </p>
        ${button('Read again', refresh, 'refresh')}
      </div>`;
  }

  private renderGadget({ gadget, boundTo, leftOut }: PresentGadget): TemplateResult {
    const take = (): void => {
      draftsOf(this.feature).add(
        withRemarks(
          gadget,
          leftOut.map((place) => `The device also has ${place}, which Laituri does not know.`),
        ),
      );
      showComposer(this.feature);
    };
    return html`${diagram(gadget)}
      <div class="inset">
        <p class="hint">
          <code>${gadget.name}</code> is ${boundTo ? `bound to ${boundTo}` : 'not bound'}.
          ${leftOut.length > 0 ? `Laituri does not know ${leftOut.join(', ')}, and leaves that out.` : ''}
        </p>
        <div class="buttons">${button('Open in the form', take, 'edit')}</div>
      </div>`;
  }

  private renderDraft(): TemplateResult {
    const { gadget, diagnostics = [] } =
      openDraft(this.feature, (source) => this.watch(source)) ?? {};
    const compose = (label: string): TemplateResult =>
      button(label, () => showComposer(this.feature));
    if (hasError(diagnostics))
      return notice('error', 'The draft has errors.', compose('Mend them'));
    if (!gadget)
      return notice(
        'info',
        'There is no draft yet. Open the device’s gadget in the form, or start a new one.',
        compose('Start'),
      );
    const apply = (): void =>
      this.connected.manager.start(
        applyJob(gadget, this.seconds, () => Math.random().toString(36).slice(2)),
      );
    return html`${diagram(gadget)}
      <div class="inset">
        ${selectField<number>({ label: 'Undo unless confirmed in', options: TRIAL_SECONDS, chosen: this.seconds, onChoose: (seconds) => (this.seconds = seconds) })}
        <div class="buttons">
          <button class="button primary" @click=${apply}>Apply to the device…</button>
        </div>
      </div>`;
  }
}
