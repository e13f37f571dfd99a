import { html, nothing, type TemplateResult } from 'lit';
import { customElement, state } from 'lit/decorators.js';
import { withRemarks } from '../../../../core/configfs/examine.ts';
import type { Present, PresentGadget } from '../../../../core/configfs/present.ts';
import type { TrialState } from '../../../../core/configfs/script/trial.ts';
import { answerOf, type Device, NeedsRoot } from '../../../device/index.ts';
import { isFault } from '../../../../io/remote-shell/error.ts';
import { selectField } from '../../../../ui/forms/fields.ts';
import '../../../../ui/silica/header.ts';
import { button, notice, section } from '../../../../ui/silica/widgets.ts';
import { hasError } from '../../../../core/diagnostics/diagnostic.ts';
import { errorMessage } from '../../../../core/text/format.ts';
import { applyJob, keepJob, readTrial, trialProblem } from '../../compose/apply.ts';
import { links } from '../../links.ts';
import { readPresent } from '../../read-present.ts';
import { shownName, shownPassage } from '../../shown-text.ts';
import { ConnectedElement } from '../element.ts';
import '../openings.ts';
import { action } from '../parts.ts';
import { perFeature } from '../per-feature.ts';
import { draftsOf, openDraft, showComposer } from './context.ts';
import { diagram } from './diagram.ts';
import './styles/index.css';
import { uncapitalised } from './wording.ts';

const TRIAL_SECONDS = [
  [15, '15 seconds'],
  [60, '1 minute'],
  [120, '2 minutes'],
  [300, '5 minutes'],
] as const;
const DEFAULT_SECONDS = 120;

const trialSecondsOf = perFeature(({ host }) =>
  host.tabPreferences.define<number>(
    'gadget.trial-seconds',
    (stored) => TRIAL_SECONDS.find(([seconds]) => seconds === stored)?.[0] ?? DEFAULT_SECONDS,
  ),
);

/** The gadget that the connected device has, beside the draft that could replace it. */
@customElement('gadget-device')
export class DevicePage extends ConnectedElement {
  @state() private isAskingRoot = false;

  protected override render(): TemplateResult {
    const device = this.readyDevice;
    const model = device && this.watch(device.facts).value?.model;
    return html`<silica-header
        heading="The device’s gadget"
        .detail=${device ? shownName(model ?? '') : 'Not connected'}
      ></silica-header>
      <gadget-openings page=${links.device}></gadget-openings>
      ${this.watch(this.connected.manager.managed) ? nothing : html`<p class="hint inset">Connect to the device’s shell, to read its gadget into the form or to try the draft on it.</p>`}
      <device-gate></device-gate>
      ${device ? this.renderDevice(device) : nothing}`;
  }

  private renderDevice(device: Device): unknown {
    const reading = device.reading('gadget-workbench', async (commands) => ({
      trial: await readTrial(commands),
      present: await readPresent(commands).catch((error: unknown) => {
        if (error instanceof NeedsRoot) return error;
        throw error;
      }),
    }));
    if (this.isShown) reading.freshenFor(this.connected.navigation.stack.value);
    const refresh = (): void => reading.expire();
    const readAsRoot = async (): Promise<void> => {
      this.isAskingRoot = true;
      await device.use(reading.read, { asRoot: true }).catch((error: unknown) => {
        if (!isFault(error, 'cancelled'))
          reading.set({ problem: errorMessage(error), isStale: false });
      });
      this.isAskingRoot = false;
    };
    return answerOf(
      this.watch(reading),
      refresh,
      ({ trial, present }) =>
        html` ${trial ? this.renderTrial(trial, refresh) : nothing}
          <div class="columns even">
            <div>
              ${section('On the device now', present instanceof NeedsRoot ? this.renderClosed(present, readAsRoot) : this.renderPresent(present, refresh))}
            </div>
            <div>${section('The draft', this.renderDraft())}</div>
          </div>`,
    );
  }

  private renderTrial(trial: TrialState, refresh: () => void): unknown {
    const problem = trialProblem(trial);
    if (problem)
      return notice(
        'error',
        html`<span class="lines">The last change: ${uncapitalised(problem)}</span>`,
      );
    if (trial.status === 'kept') {
      const text = `The last change was kept. What it could not remove is hidden from the host:\n${shownPassage(trial.errors)}`;
      return trial.errors ? notice('info', html`<span class="lines">${text}</span>`) : nothing;
    }
    const keep = button('Keep it', () => this.connected.manager.start(keepJob(trial.id)), 'check');
    return notice(
      'info',
      'This gadget is on trial. The device will soon go back to the old one.',
      html`${keep} ${button('Look again', refresh)}`,
    );
  }

  private renderClosed({ message }: NeedsRoot, readAsRoot: () => Promise<void>): TemplateResult {
    return this.isAskingRoot
      ? html`${notice('info', 'Reading the gadget as root…')} <device-question></device-question>`
      : notice('info', message, button('Read as root', readAsRoot));
  }

  private renderPresent(
    { gadgets, controllers, kernel }: Present,
    refresh: () => void,
  ): TemplateResult {
    const facts = `The device runs Linux ${kernel}. USB device controllers: ${controllers.join(', ') || 'none'}.`;
    return html`${gadgets.map((each) => this.renderGadget(each))}
      <div class="inset">
        <p class="hint">
          ${gadgets.length === 0 ? 'There is no gadget in configfs yet. Apply a draft to make one.' : ''}
          ${shownPassage(facts)}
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
          <code>${shownName(gadget.name)}</code> is
          ${boundTo ? `bound to ${shownName(boundTo)}` : 'not bound'}.
          ${leftOut.length > 0 ? `Laituri does not know ${shownPassage(leftOut.join(', '))}, and leaves that out.` : ''}
        </p>
        <div class="buttons">${button('Open in the form', take, 'edit')}</div>
      </div>`;
  }

  private renderDraft(): TemplateResult {
    const { gadget, diagnostics = [] } =
      openDraft(this.feature, (source) => this.watch(source)) ?? {};
    const compose = (label: string): TemplateResult =>
      button(label, () => showComposer(this.feature));
    if (hasError(diagnostics)) return notice('error', 'The draft has errors.', compose('Fix them'));
    if (!gadget)
      return notice(
        'info',
        'There is no draft yet. Open the device’s gadget in the form, or start a new one.',
        compose('Start'),
      );
    const seconds = trialSecondsOf(this.feature);
    const apply = (): void =>
      this.connected.manager.start(
        applyJob(gadget, seconds.value, () => Math.random().toString(36).slice(2)),
      );
    return html`${diagram(gadget)}
      <div class="inset">
        ${selectField<number>({ label: 'Undo unless confirmed in', options: TRIAL_SECONDS, chosen: this.watch(seconds), onChoose: (chosen) => seconds.set(chosen) })}
        <div class="buttons">${action('Apply to the device…', apply, { isPrimary: true })}</div>
      </div>`;
  }
}
