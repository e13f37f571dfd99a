import { html, nothing, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import { repeat } from 'lit/directives/repeat.js';
import { clockTime, dateAndTime, datedFileName } from '../../../platform/clock.ts';
import { saveFile } from '../../../platform/files.ts';
import type { DeviceFacts } from '../../../core/sailfish/device-facts.ts';
import {
  explainEntry,
  type JournalEntry,
  type JournalFilter,
  PRIORITIES,
} from '../../../core/sailfish/journal.ts';
import { selectField, textField } from '../../../ui/forms/fields.ts';
import { Ticker } from '../../../ui/silica/ticker.ts';
import { button, emptyState, notice, toggle } from '../../../ui/silica/widgets.ts';
import { visibleText } from '../../../core/text/exact-text.ts';
import { counted, formatCount } from '../../../core/text/format.ts';
import type { Device } from '../device.ts';
import { JournalFollower, KEPT_ENTRIES } from '../journal-follower.ts';
import { DevicePage } from './device-page.ts';
import { asking, valueForm } from './parts.ts';
import './question.ts';

const RESTART_MS = 2000;
/** Usual for any user but root, and so no fault. */
const NO_PERMISSION = /insufficient permissions/;

@customElement('device-journal')
export class JournalPage extends DevicePage {
  protected readonly heading = 'Journal';
  protected override readonly tool = 'journalctl';
  protected override readonly isLive = true;
  @property({ attribute: false }) unit = '';
  @state() private query = '';
  /** While it is paused, the entries that were there then. */
  @state() private frozen: readonly JournalEntry[] | undefined;
  private following: { device: Device; follower: JournalFollower } | undefined;
  protected readonly ticker = new Ticker(this, RESTART_MS, () => this.requestUpdate());

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.following?.follower.stop();
  }

  protected override updated(): void {
    const { device, follower } = this.following ?? {};
    if (this.isShown && device === this.device) follower?.start();
    else follower?.stop();
  }

  protected renderDevice(device: Device, { isRoot, model }: DeviceFacts): TemplateResult {
    if (this.following?.device !== device) {
      this.following?.follower.stop();
      this.following = { device, follower: new JournalFollower(device, this.unit) };
    }
    const { follower } = this.following;
    const [live, problem] = [this.watch(follower.entries), this.watch(follower.problem)];
    const entries = this.frozen ?? live;
    const query = this.query.toLowerCase();
    const shown =
      entries?.filter(({ source, message }) =>
        `${source}: ${message}`.toLowerCase().includes(query),
      ) ?? [];
    const needsRoot = !isRoot && !this.watch(follower.asRoot) && this.isShown;
    const count =
      entries?.length === KEPT_ENTRIES
        ? `the last ${formatCount(KEPT_ENTRIES)}`
        : counted(entries?.length ?? 0, 'entry', 'entries');
    return html`
      <div class="inset journal-filters">
        ${textField({
          label: `${shown.length} of ${count}, the newest first`,
          placeholder: 'Search',
          value: this.query,
          inputMode: 'text',
          problem: '',
          onInput: (value) => (this.query = value),
        })}
        ${this.renderFilter(follower)}
      </div>
      <div class="buttons inset tools-row">
        ${shown.length > 0 ? button('Save', () => this.save(shown, model), 'download') : nothing}
        ${toggle('Follow', { value: !this.frozen, set: (isOn) => (this.frozen = isOn ? undefined : (live ?? [])) })}
        ${isRoot ? nothing : toggle('As root', follower.asRoot)}
      </div>
      <device-question></device-question>
      ${
        problem && !(needsRoot && NO_PERMISSION.test(problem))
          ? notice(
              'error',
              visibleText(problem, '\n'),
              button('Try again', () => follower.problem.set('')),
            )
          : nothing
      }
      ${entries || problem || this.watch(device.questions.open) ? nothing : asking()}
      ${entries && shown.length === 0 ? renderEmpty(follower, needsRoot && entries.length === 0) : nothing}
      <ol class="journal inset">
        ${repeat([...shown].reverse(), ({ cursor }) => cursor, renderEntry)}
      </ol>
    `;
  }

  private renderFilter(follower: JournalFollower): TemplateResult {
    const filter = this.watch(follower.filter);
    const change = (changes: Partial<JournalFilter>): void => {
      this.frozen = undefined;
      follower.filter.set({ ...filter, ...changes });
    };
    return html`${valueForm('A unit such as usb-moded, or kernel', filter.source, (source) => change({ source }), 'Show', true)}
      <div>
        ${selectField({
          label: 'Lowest priority',
          options: PRIORITIES.map((name, priority) => [priority, name] as const),
          chosen: filter.priority,
          onChoose: (priority) => change({ priority }),
        })}
        ${selectField({
          label: 'Boot',
          options: [
            [0, 'this one'],
            [-1, 'the last one'],
          ],
          chosen: filter.boot,
          onChoose: (boot) => change({ boot }),
        })}
      </div>`;
  }

  private save(entries: readonly JournalEntry[], model: string): void {
    const lines = entries.map(
      ({ timeMs, source, message }) =>
        `${dateAndTime(timeMs)} ${visibleText(`${source}: ${message}`, '\n\t')}\n`,
    );
    saveFile(
      datedFileName(`${model} journal`, Date.now(), 'log'),
      new Blob(lines, { type: 'text/plain' }),
    );
  }
}

function renderEmpty({ asRoot }: JournalFollower, needsRoot: boolean): TemplateResult {
  return needsRoot
    ? emptyState(
        'No entries',
        'Most of the journal is only for root.',
        button('Read it as root', () => asRoot.set(true)),
      )
    : emptyState('No entries', 'Try another search, unit or priority.');
}

function renderEntry(entry: JournalEntry): TemplateResult {
  const explanation = explainEntry(entry);
  const level =
    entry.priority < PRIORITIES.indexOf('notice') ? PRIORITIES[entry.priority] : undefined;
  return html`<li data-level=${level ?? nothing}>
    <time title=${dateAndTime(entry.timeMs)}>${clockTime(entry.timeMs).slice(0, 8)}</time>
    <strong>${visibleText(entry.source)}${level ? ` (${level})` : ''}</strong>
    <span class="lines">${visibleText(entry.message, '\n\t')}</span>
    ${explanation ? html`<small>${explanation}</small>` : nothing}
  </li>`;
}
