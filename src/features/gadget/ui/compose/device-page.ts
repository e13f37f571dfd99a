import { consume } from '@lit/context';
import { html, nothing, type TemplateResult } from 'lit';
import { customElement, state } from 'lit/decorators.js';
import { withRemarks } from '../../../../core/configfs/examine.ts';
import type { Present, PresentGadget } from '../../../../core/configfs/present.ts';
import type { TrialState } from '../../../../core/configfs/script/trial.ts';
import { answerOf, type Device, DeviceController, NeedsRoot } from '../../../device/index.ts';
import { isFault } from '../../../../io/remote-shell/error.ts';
import { button } from '../../../../ui/forms/button.ts';
import { selectField } from '../../../../ui/forms/choice-fields.ts';
import { SilicaElement } from '../../../../ui/silica/element.ts';
import '../../../../ui/silica/header.ts';
import { notice, section } from '../../../../ui/silica/widgets.ts';
import { hasError } from '../../../../core/diagnostics/diagnostic.ts';
import { errorMessage } from '../../../../core/text/format.ts';
import { applyJob, keepJob, readTrial, trialProblem } from '../../compose/apply.ts';
import { addGadget } from '../../compose/draft-gadget.ts';
import { TRIAL_SECONDS } from '../../compose/trial-seconds.ts';
import { gadgetContext } from '../../context.ts';
import { links } from '../../links.ts';
import type { GadgetServices } from '../../services.ts';
import { readPresent } from '../../read-present.ts';
import { shownName, shownPassage } from '../../shown-text.ts';
import '../file-receiver.ts';
import { FocusKeeper } from '../focus-keeper.ts';
import { showComposer, watchDraft } from './open-draft.ts';
import { diagram } from './diagram.ts';
import './styles/index.css';
import { uncapitalised } from './wording.ts';

/** The gadget that the connected device has, beside the draft that could replace it. */
@customElement('gadget-device')
class DevicePage extends SilicaElement {
  @state() private isAskingRoot = false;
  @consume({ context: gadgetContext }) private readonly services!: GadgetServices;
  private readonly page = new DeviceController(this);
  protected readonly focusKeeper = new FocusKeeper(this);

  protected override render(): TemplateResult {
    const { page } = this;
    const device = page.isReady ? page.device : undefined;
    return html`<silica-header
        heading="The device’s gadget"
        .detail=${device ? shownName(page.facts?.model ?? '') : 'Not connected'}
      ></silica-header>
      <gadget-file-receiver page=${links.device}></gadget-file-receiver>
      ${page.device ? nothing : html`<p class="hint inset">Connect to the device’s shell, to read its gadget into the form or to try the draft on it.</p>`}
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
      this.page.read(reading),
      refresh,
      ({ trial, present }) =>
        html` ${trial ? this.renderTrial(trial, refresh) : nothing}
          <div class="columns even">
            <div>
              ${section('On the device now', present instanceof NeedsRoot ? this.renderNeedsRoot(present, readAsRoot) : this.renderPresent(present, refresh))}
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
        html`<span class="notice-line">The last change: ${uncapitalised(problem)}</span>`,
      );
    if (trial.status === 'kept') {
      const text = `The last change was kept. What it could not remove is hidden from the host:\n${shownPassage(trial.errors)}`;
      return trial.errors
        ? notice('info', html`<span class="notice-line">${text}</span>`)
        : nothing;
    }
    const keep = button('Keep it', () => this.page.start(keepJob(trial.id)), {
      glyph: 'check',
    });
    return notice(
      'info',
      'This gadget is on trial. The device will soon go back to the old one.',
      html`${keep} ${button('Look again', refresh)}`,
    );
  }

  private renderNeedsRoot({ message }: NeedsRoot, readAsRoot: () => Promise<void>): TemplateResult {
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
        ${button('Read again', refresh, { glyph: 'refresh' })}
      </div>`;
  }

  private renderGadget({ gadget, boundTo, leftOut }: PresentGadget): TemplateResult {
    const take = (): void => {
      addGadget(
        this.services.drafts,
        withRemarks(
          gadget,
          leftOut.map((place) => `The device also has ${place}, which Laituri does not know.`),
        ),
      );
      showComposer(this.services);
    };
    return html`${diagram(gadget)}
      <div class="inset">
        <p class="hint">
          <code>${shownName(gadget.name)}</code> is
          ${boundTo ? `bound to ${shownName(boundTo)}` : 'not bound'}.
          ${leftOut.length > 0 ? `Laituri does not know ${shownPassage(leftOut.join(', '))}, and leaves that out.` : ''}
        </p>
        <div class="buttons">${button('Open in the form', take, { glyph: 'edit' })}</div>
      </div>`;
  }

  private renderDraft(): TemplateResult {
    const { gadget, diagnostics = [] } = watchDraft(this, this.services) ?? {};
    const compose = (label: string): TemplateResult =>
      button(label, () => showComposer(this.services));
    if (hasError(diagnostics)) return notice('error', 'The draft has errors.', compose('Fix them'));
    if (!gadget)
      return notice(
        'info',
        'There is no draft yet. Open the device’s gadget in the form, or start a new one.',
        compose('Start'),
      );
    const seconds = this.services.trialSeconds;
    const apply = (): void =>
      this.page.start(applyJob(gadget, seconds.value, () => Math.random().toString(36).slice(2)));
    return html`${diagram(gadget)}
      <div class="inset">
        ${selectField<number>({ label: 'Undo unless confirmed in', options: TRIAL_SECONDS, layout: 'inline', value: this.watch(seconds), onChange: (chosen) => seconds.set(chosen) })}
        <div class="buttons">${button('Apply to the device…', apply, { variant: 'primary' })}</div>
      </div>`;
  }
}

declare global {
  interface HTMLElementTagNameMap {
    'gadget-device': DevicePage;
  }
}
