import { msg } from '@lit/localize';
import { html, nothing, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import { repeat } from 'lit/directives/repeat.js';
import * as v from 'valibot';
import type { DeviceFacts } from '../../../core/sailfish/device-facts.ts';
import {
  explainEntry,
  type JournalEntry,
  type JournalFilter,
  PRIORITIES,
} from '../../../core/sailfish/journal.ts';
import { visibleText } from '../../../core/text/exact-text.ts';
import { formatCount } from '../../../core/text/format.ts';
import { clockTime, dateAndTime, datedFileName } from '../../../platform/clock.ts';
import { saveFile } from '../../../platform/files.ts';
import { plural } from '../../../platform/plural.ts';
import { button } from '../../../ui/forms/button.ts';
import { selectField, switchField } from '../../../ui/forms/choice-fields.ts';
import { textField } from '../../../ui/forms/text-fields.ts';
import { SilicaElement } from '../../../ui/silica/element.ts';
import { Ticker } from '../../../ui/silica/ticker.ts';
import { ViewState } from '../../../ui/silica/view-state.ts';
import { emptyState, notice } from '../../../ui/silica/widgets.ts';
import type { Device } from '../device.ts';
import { JournalFollower, KEPT_ENTRIES } from '../journal-follower.ts';
import { readingNotice } from './answer.ts';
import { DeviceController } from './controller.ts';
import { devicePage } from './device-page.ts';
import './question.ts';
import { valueForm } from './value-form.ts';

const RESTART_MS = 2000;
/** journalctl says this to any user but root, so it is not shown as an error. */
const NO_PERMISSION = /insufficient permissions/;
const FilterSchema = v.partial(
  v.object({ source: v.string(), priority: v.number(), boot: v.number() }),
);

@customElement('device-journal')
export class JournalPage extends SilicaElement {
  private readonly page = new DeviceController(this);
  @property({ attribute: false }) unit = '';
  private readonly query = new ViewState(this, 'query', v.string(), '');
  private readonly chosenFilter = new ViewState(this, 'filter', FilterSchema, {});
  /** While it is paused, the entries that were there then. */
  @state() private frozen: readonly JournalEntry[] | undefined;
  private following: { device: Device; follower: JournalFollower } | undefined;
  protected readonly ticker = new Ticker(this, RESTART_MS, () => this.requestUpdate());

  private get filter(): JournalFilter {
    return {
      source: this.unit,
      priority: PRIORITIES.indexOf('info'),
      boot: 0,
      ...this.chosenFilter.value,
    };
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.following?.follower.stop();
  }

  protected override updated(): void {
    const { device, follower } = this.following ?? {};
    if (this.page.isShown && device === this.page.device) follower?.start();
    else follower?.stop();
  }

  protected override render(): TemplateResult {
    return devicePage(this.page, {
      heading: msg('Journal'),
      tool: 'journalctl',
      isLive: true,
      content: (device, facts) => this.renderDevice(device, facts),
    });
  }

  private renderDevice(device: Device, { isRoot, model }: DeviceFacts): TemplateResult {
    if (this.following?.device !== device) {
      this.following?.follower.stop();
      this.following = { device, follower: new JournalFollower(device, this.filter) };
    }
    const { follower } = this.following;
    follower.setFilter(this.filter);
    const [live, problem] = [this.watch(follower.entries), this.watch(follower.problem)];
    const entries = this.frozen ?? live;
    const query = this.query.value.toLowerCase();
    const shown =
      entries?.filter(({ source, message }) =>
        `${source}: ${message}`.toLowerCase().includes(query),
      ) ?? [];
    const needsRoot = !isRoot && !this.watch(follower.asRoot) && this.page.isShown;
    const count = plural(
      entries?.length ?? 0,
      entries?.length === KEPT_ENTRIES
        ? msg('other {{shown} of the last #, the newest first}')
        : msg(
            'one {{shown} of # entry, the newest first} other {{shown} of # entries, the newest first}',
          ),
      { shown: formatCount(shown.length) },
    );
    return html`
      <div class="inset form-row journal-filters">
        ${textField({ label: count, type: 'search', placeholder: msg('Search'), value: this.query.value, onInput: (text) => this.query.set(text) })}
        ${this.renderFilter()}
      </div>
      <div class="buttons inset tools-row">
        ${switchField({ label: msg('Follow'), value: !this.frozen, onChange: (isOn) => (this.frozen = isOn ? undefined : (live ?? [])) })}
        ${isRoot ? nothing : switchField({ label: msg('As root'), value: follower.asRoot.value, onChange: (isOn) => follower.asRoot.set(isOn) })}
        ${shown.length > 0 ? button(msg('Save'), () => this.save(shown, model), { glyph: 'download' }) : nothing}
      </div>
      <device-question></device-question>
      ${
        problem && !(needsRoot && NO_PERMISSION.test(problem))
          ? notice(
              'error',
              visibleText(problem, '\n'),
              button(msg('Try again'), () => follower.problem.set('')),
            )
          : nothing
      }
      ${entries || problem || this.watch(device.questions.open) ? nothing : readingNotice()}
      ${entries && shown.length === 0 ? renderEmpty(follower, needsRoot && entries.length === 0) : nothing}
      <ol class="journal inset">
        ${repeat([...shown].reverse(), ({ cursor }) => cursor, renderEntry)}
      </ol>
    `;
  }

  private renderFilter(): TemplateResult {
    const { filter } = this;
    const change = (changes: Partial<JournalFilter>): void => {
      this.frozen = undefined;
      this.chosenFilter.set({ ...filter, ...changes });
    };
    return html`${valueForm({
      label: msg('A unit such as usb-moded, or kernel'),
      key: 'journal-unit',
      value: filter.source,
      action: msg('Show'),
      isOptional: true,
      onSubmit: (source) => change({ source }),
    })}
    ${selectField({
      label: msg('Lowest priority'),
      options: PRIORITIES.map((name, priority) => [priority, name] as const),
      value: filter.priority,
      onChange: (priority) => change({ priority }),
    })}
    ${selectField({
      label: msg('Boot'),
      options: [
        [0, msg('This one')],
        [-1, msg('The last one')],
      ],
      value: filter.boot,
      onChange: (boot) => change({ boot }),
    })}`;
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

declare global {
  interface HTMLElementTagNameMap {
    'device-journal': JournalPage;
  }
}

function renderEmpty({ asRoot }: JournalFollower, needsRoot: boolean): TemplateResult {
  return needsRoot
    ? emptyState(
        msg('No entries'),
        msg('Most of the journal is only for root.'),
        button(msg('Read it as root'), () => asRoot.set(true)),
      )
    : emptyState(msg('No entries'), msg('Try another search, unit or priority.'));
}

function renderEntry(entry: JournalEntry): TemplateResult {
  const explanation = explainEntry(entry);
  const level =
    entry.priority < PRIORITIES.indexOf('notice') ? PRIORITIES[entry.priority] : undefined;
  return html`<li data-level=${level ?? nothing}>
    <time title=${dateAndTime(entry.timeMs)}>${clockTime(entry.timeMs).slice(0, 8)}</time>
    <strong>${visibleText(entry.source)}${level ? ` (${level})` : ''}</strong>
    <span class="device-lines">${visibleText(entry.message, '\n\t')}</span>
    ${explanation ? html`<small>${explanation}</small>` : nothing}
  </li>`;
}
