import { msg, str } from '@lit/localize';
import { html, nothing, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import { visibleText } from '../../../core/text/exact-text.ts';
import { formatBytes } from '../../../core/text/format.ts';
import { plural } from '../../../platform/plural.ts';
import { button } from '../../../ui/forms/button.ts';
import { SilicaElement } from '../../../ui/silica/element.ts';
import '../../../ui/silica/header.ts';
import { icon } from '../../../ui/silica/icons.ts';
import { commandBlock, emptyState, meter, notice, section } from '../../../ui/silica/widgets.ts';
import type { Offer, Plan, Step } from '../job.ts';
import type { Phase, JobRun } from '../job-run.ts';
import { links } from '../links.ts';
import { readingNotice } from './answer.ts';
import { DeviceController } from './controller.ts';
import './gate.ts';
import './question.ts';

/** A step with more commands than this shows them folded. */
const OPEN_COMMANDS = 4;

/** A job's plan with its exact commands, and then its progress. */
@customElement('device-job')
export class JobPage extends SilicaElement {
  private readonly page = new DeviceController(this);
  protected override render(): TemplateResult {
    const run = this.watch(this.page.context.manager.run);
    if (!run) {
      return html`<silica-header heading=${msg('Job')}></silica-header>
        ${emptyState(msg('No job is running'), msg('A change to the device is shown here before it is made.'), button(msg('Open the device'), { href: links.device, replaces: true }))}`;
    }
    const phase = this.watch(run.phase);
    const { plan } = run;
    this.dataset.phase = phase;
    return html`
      <silica-header
        heading=${visibleText(run.job.title)}
        .detail=${this.page.facts?.model ?? ''}
      ></silica-header>
      ${this.renderStatus(run, phase)}
      <device-question></device-question>
      ${this.watch(run.device.questions.open) ? nothing : html`<div class="buttons inset">${this.renderActions(run, phase)}</div>`}
      ${plan ? this.renderPlan(run, plan, phase) : nothing}
    `;
  }

  protected override updated(): void {
    this.recoverFocus();
  }

  private renderStatus(run: JobRun, phase: Phase): unknown {
    const { plan, problem, wasCancelled, isPartlyDone } = run;
    switch (phase) {
      case 'planning':
        return readingNotice();
      case 'review':
        return plan?.obstacles?.length
          ? plan.obstacles.map((text) => notice('error', visibleText(text)))
          : plan?.warnings?.map((text) => notice('info', visibleText(text)));
      case 'waiting':
        return html`${notice('info', msg('The device’s shell is not there. This goes on by itself when it is back.'))}
          <device-gate></device-gate>`;
      case 'done':
        return notice('info', `${visibleText(plan?.outcome ?? '')}.`);
      case 'failed': {
        const first =
          wasCancelled && isPartlyDone
            ? `${problem} ${msg('Finished steps were not undone, and the last one may be half done.')}`
            : problem;
        const text = visibleText([first, run.leftovers].filter(Boolean).join('\n'), '\n');
        return notice(
          wasCancelled ? 'info' : 'error',
          html`<span class="device-lines">${text}</span>`,
        );
      }
      case 'running':
        return this.watch(run.isStopping)
          ? notice(
              'info',
              msg(
                'Stopping. A command that would do harm if it were cut, such as rpm, first runs to its end.',
              ),
            )
          : nothing;
    }
  }

  private renderActions(run: JobRun, phase: Phase): TemplateResult {
    const { plan } = run;
    const primary = (label: string): TemplateResult =>
      button(label, () => run.accept(), { variant: 'primary' });
    const offer = (other: Offer | undefined): unknown =>
      other ? button(other.label, () => this.page.start(other.job)) : nothing;
    const leave = (label: string): TemplateResult =>
      button(label, () => this.page.context.navigation.back());
    if (run.isActive) return button(msg('Stop'), () => run.cancel());
    if (phase === 'done') return html`${offer(plan?.next)} ${leave(msg('Close'))}`;
    if (phase === 'failed')
      return html`${primary(msg('Try again'))} ${offer(plan?.alternative)} ${leave(msg('Close'))}`;
    return html`${plan && !plan.obstacles?.length ? primary(plan.acceptLabel) : nothing}
    ${offer(plan?.alternative)} ${leave(msg('Cancel'))}`;
  }

  private renderPlan(
    run: JobRun,
    { items = [], steps, obstacles }: Plan,
    phase: Phase,
  ): TemplateResult {
    const output = this.watch(run.output);
    const list = html`<ul class="plan-items inset">
      ${items.map(({ name, detail }) => html`<li>${visibleText(name)} <small>${visibleText(detail)}</small></li>`)}
    </ul>`;
    return html`<div class="columns">
        ${
          obstacles?.length
            ? nothing
            : html`<div>
                ${section(
                  msg('Steps'),
                  html`<ol class="plan-steps inset">
                    ${steps.map((step, at) => this.renderStep(run, step, at, phase))}
                  </ol>`,
                )}
              </div>`
        }
        ${items.length > 0 ? html`<div class="plan-changes">${section(msg('What changes'), list)}</div>` : nothing}
      </div>
      ${output.length > 0 ? section(msg('Output'), html`<pre class="script" tabindex="0" role="region" aria-label=${msg('The commands’ output')}>${visibleText(output.join('\n'), '\n\t')}</pre>`) : nothing}`;
  }

  private renderStep(
    run: JobRun,
    { title, scripts, input, asRoot }: Step,
    at: number,
    phase: Phase,
  ): TemplateResult {
    const current = this.watch(run.stepIndex);
    const isCurrent = at === current && phase !== 'review';
    const progress = isCurrent ? this.watch(run.progress) : undefined;
    const tool = run.device.rootTool;
    const block = commandBlock(
      scripts.map(({ text }) => visibleText(text)),
      msg(str`Copy the commands of step ${at + 1}`),
      this.page.context.copy,
    );
    return html`<li aria-current=${isCurrent ? 'step' : nothing}>
      <span class="step-mark"
        >${at < current ? html`${icon('check')}<span class="spoken">${msg('Done:')}</span>` : at + 1}</span
      >
      <p>
        ${visibleText(title)}
        ${asRoot ? html`<span class="chip">${tool ? msg(str`As root, by ${tool}`) : msg('As root')}</span>` : nothing}
        ${progress?.unit ? html`<small>${msg(str`${formatBytes(progress.done)} of ${formatBytes(progress.total)}`)}</small>` : nothing}
      </p>
      ${isCurrent && phase !== 'failed' ? meter(progress ? progress.done / (progress.total || 1) : 0, title) : nothing}
      ${
        scripts.length > OPEN_COMMANDS
          ? html`<details>
              <summary>
                ${plural(scripts.length, msg('one {# command} other {# commands}'))}
              </summary>
              ${block}
            </details>`
          : scripts.length > 0
            ? block
            : nothing
      }
      ${
        input
          ? html`<details>
              <summary>${msg('The script that it is given')}</summary>
              <pre class="script" tabindex="0" role="region" aria-label=${msg('The script')}>
${visibleText(input, '\n')}</pre>
            </details>`
          : nothing
      }
    </li>`;
  }
}

declare global {
  interface HTMLElementTagNameMap {
    'device-job': JobPage;
  }
}
