import { html, nothing, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import '../../../ui/silica/header.ts';
import { icon } from '../../../ui/silica/icons.ts';
import {
  button,
  commandBlock,
  emptyState,
  meter,
  notice,
  section,
} from '../../../ui/silica/widgets.ts';
import { visibleText } from '../../../core/text/exact-text.ts';
import { formatBytes } from '../../../core/text/format.ts';
import type { Offer, Plan, Step } from '../job.ts';
import { links } from '../links.ts';
import type { Phase, Work } from '../work.ts';
import { DeviceElement } from './context.ts';
import './gate.ts';
import { asking } from './parts.ts';
import './question.ts';

/** A step with more commands than this shows them folded. */
const OPEN_COMMANDS = 4;
const STOPPING =
  'Stopping. A command that would do harm if it were cut, such as rpm, first runs to its end.';
const PARTLY_DONE = 'Finished steps were not undone, and the last one may be half done.';

/** A job's plan with its exact commands, and then its progress. */
@customElement('device-work')
export class WorkPage extends DeviceElement {
  protected override render(): TemplateResult {
    const work = this.watch(this.context.manager.work);
    if (!work) {
      return html`<silica-header heading="Work"></silica-header>
        ${emptyState('Nothing is under way', 'A change to the device is shown here before it is made.', html`<a class="button" data-replace href=${links.device}>Open the device</a>`)}`;
    }
    const phase = this.watch(work.phase);
    const { plan } = work;
    this.dataset.phase = phase;
    return html`
      <silica-header
        heading=${visibleText(work.job.title)}
        .detail=${this.facts?.model ?? ''}
      ></silica-header>
      ${this.renderStatus(work, phase)}
      <device-question></device-question>
      ${this.watch(work.device.questions.open) ? nothing : html`<div class="buttons inset">${this.renderActions(work, phase)}</div>`}
      ${plan ? this.renderPlan(work, plan, phase) : nothing}
    `;
  }

  protected override updated(): void {
    this.recoverFocus();
  }

  private renderStatus(work: Work, phase: Phase): unknown {
    const { plan, problem, wasCancelled, isPartlyDone } = work;
    switch (phase) {
      case 'planning':
        return asking();
      case 'review':
        return plan?.obstacles?.length
          ? plan.obstacles.map((text) => notice('error', visibleText(text)))
          : plan?.warnings?.map((text) => notice('info', visibleText(text)));
      case 'waiting':
        return html`${notice('info', 'The device’s shell is not there. This goes on by itself when it is back.')}
          <device-gate></device-gate>`;
      case 'done':
        return notice('info', `${visibleText(plan?.outcome ?? '')}.`);
      case 'failed': {
        const first = wasCancelled && isPartlyDone ? `${problem} ${PARTLY_DONE}` : problem;
        const text = visibleText([first, work.leftovers].filter(Boolean).join('\n'), '\n');
        return notice(wasCancelled ? 'info' : 'error', html`<span class="lines">${text}</span>`);
      }
      case 'running':
        return this.watch(work.isStopping) ? notice('info', STOPPING) : nothing;
    }
  }

  private renderActions(work: Work, phase: Phase): TemplateResult {
    const { plan } = work;
    const primary = (label: string): TemplateResult =>
      html`<button class="button primary" @click=${() => work.accept()}>${label}</button>`;
    const offer = (other: Offer | undefined): unknown =>
      other ? button(other.label, () => this.start(other.job)) : nothing;
    const leave = (label: string): TemplateResult =>
      button(label, () => this.context.navigation.back());
    if (work.isUnderWay) return button('Stop', () => work.cancel());
    if (phase === 'done') return html`${offer(plan?.next)} ${leave('Close')}`;
    if (phase === 'failed')
      return html`${primary('Try again')} ${offer(plan?.alternative)} ${leave('Close')}`;
    return html`${plan && !plan.obstacles?.length ? primary(plan.acceptLabel) : nothing}
    ${offer(plan?.alternative)} ${leave('Cancel')}`;
  }

  private renderPlan(
    work: Work,
    { items = [], steps, obstacles }: Plan,
    phase: Phase,
  ): TemplateResult {
    const output = this.watch(work.output);
    const list = html`<ul class="plan-items inset">
      ${items.map(({ name, detail }) => html`<li>${visibleText(name)} <small>${visibleText(detail)}</small></li>`)}
    </ul>`;
    return html`<div class="columns">
        ${
          obstacles?.length
            ? nothing
            : html`<div>
                ${section(
                  'Steps',
                  html`<ol class="plan-steps inset">
                    ${steps.map((step, at) => this.renderStep(work, step, at, phase))}
                  </ol>`,
                )}
              </div>`
        }
        ${items.length > 0 ? html`<div class="plan-subject">${section('What changes', list)}</div>` : nothing}
      </div>
      ${output.length > 0 ? section('Output', html`<pre class="script" tabindex="0" role="region" aria-label="The commands’ output">${visibleText(output.join('\n'), '\n\t')}</pre>`) : nothing}`;
  }

  private renderStep(
    work: Work,
    { title, scripts, input, asRoot }: Step,
    at: number,
    phase: Phase,
  ): TemplateResult {
    const current = this.watch(work.stepIndex);
    const isCurrent = at === current && phase !== 'review';
    const progress = isCurrent ? this.watch(work.progress) : undefined;
    const tool = work.device.rootTool;
    const block = commandBlock(
      scripts.map(({ text }) => visibleText(text)),
      `Copy the commands of step ${at + 1}`,
      this.context.copy,
    );
    return html`<li aria-current=${isCurrent ? 'step' : nothing}>
      <span class="step-mark"
        >${at < current ? html`${icon('check')}<span class="spoken">Done:</span>` : at + 1}</span
      >
      <p>
        ${visibleText(title)}
        ${asRoot ? html`<span class="chip">As root${tool ? `, by ${tool}` : ''}</span>` : nothing}
        ${progress?.unit ? html`<small>${formatBytes(progress.done)} of ${formatBytes(progress.total)}</small>` : nothing}
      </p>
      ${isCurrent && phase !== 'failed' ? meter(progress ? progress.done / (progress.total || 1) : 0, title) : nothing}
      ${
        scripts.length > OPEN_COMMANDS
          ? html`<details>
              <summary>${scripts.length} commands</summary>
              ${block}
            </details>`
          : scripts.length > 0
            ? block
            : nothing
      }
      ${
        input
          ? html`<details>
              <summary>The script that it is given</summary>
              <pre class="script" tabindex="0" role="region" aria-label="The script">
${visibleText(input, '\n')}</pre>
            </details>`
          : nothing
      }
    </li>`;
  }
}
