import { html, nothing, type PropertyValues, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import { repeat } from 'lit/directives/repeat.js';
import { FUNCTIONS } from '../../../../core/configfs/table.ts';
import '../../../../ui/silica/header.ts';
import { icon } from '../../../../ui/silica/icons.ts';
import { notice, section } from '../../../../ui/silica/widgets.ts';
import { isFunctionType } from '../../../../core/usb/function-types.ts';
import { links } from '../../links.ts';
import { shownName } from '../../shown-text.ts';
import { entriesOf, summarise, titleOf } from '../../tester/report.ts';
import { leadingResult, verdictOf } from '../../tester/result.ts';
import { knowsFunctions } from '../../tester/runner.ts';
import { TESTS } from '../../tester/table.ts';
import { labelOf, type Subject } from '../../tester/target.ts';
import { isSameSubject, keyText, type SubjectKey } from '../../tester/tester.ts';
import '../file-receiver.ts';
import { action } from '../parts.ts';
import './connections.ts';
import { TestElement } from './element.ts';
import './function-test.ts';
import { mark, shownVerdict } from './parts.ts';
import './report-section.ts';

const STANDING_NOTES: Readonly<Partial<Record<Subject['standing'], string>>> = {
  possible: 'a guess',
  unlinked: 'in no configuration',
  elsewhere: 'in another configuration',
  unseen: 'not seen by the host',
};

/** Every function with its result. `?function=TYPE` opens one, and `&n=2` the second of a type. */
@customElement('gadget-tests')
export class TestsPage extends TestElement {
  @property({ attribute: false }) query = new URLSearchParams();
  private revealed = '';

  private get opened(): SubjectKey | undefined {
    const type = this.query.get('function') ?? '';
    const ordinal = (Number(this.query.get('n')) || 1) - 1;
    return isFunctionType(type) ? { type, ordinal } : undefined;
  }

  protected override render(): TemplateResult {
    const { target, feature } = this;
    this.watch(this.tester.store.all);
    const own = target.subjects.filter(({ standing }) => standing !== 'absent');
    const others = target.subjects.filter(({ standing }) => standing === 'absent');
    const isKnown = knowsFunctions(target);
    const asked = this.query.get('function');
    return html`
      <silica-header
        heading="Test a gadget"
        .detail=${target.identity ? titleOf(target) : 'No gadget chosen'}
      ></silica-header>
      ${asked && !isFunctionType(asked) ? notice('error', `Linux has no gadget function named “${shownName(asked)}”.`) : nothing}
      <gadget-file-receiver page=${links.test}></gadget-file-receiver>
      <div class="columns side-first">
        <div><gadget-test-connections></gadget-test-connections></div>
        <div>
          ${isKnown ? section('On this gadget', this.renderOwn(own)) : section('Functions', this.renderList(others))}
          <gadget-test-report></gadget-test-report>
          ${isKnown && others.length > 0 ? section('Other functions', this.renderList(others)) : nothing}
        </div>
      </div>
    `;
  }

  protected override updated(changed: PropertyValues): void {
    super.updated(changed);
    const { opened } = this;
    const key = opened ? keyText(opened) : '';
    if (key === this.revealed) return;
    this.revealed = key;
    // After the test inside it has been drawn.
    requestAnimationFrame(() =>
      this.querySelector('.test-row[data-open]')?.scrollIntoView({ block: 'nearest' }),
    );
  }

  private renderOwn(own: readonly Subject[]): TemplateResult {
    const { tester, target } = this;
    if (own.length === 0)
      return html`<p class="hint inset">
        It has none of Linux’s gadget functions. Choose another device, or connect a shell.
      </p>`;
    // With no shell, a test that needs one waits for the user, and is started on its own.
    const runnable = own.filter(({ type, standing }) => {
      const { automatic } = TESTS[type];
      return automatic && standing !== 'possible' && (this.hasShell || !automatic.usesShell);
    });
    const label =
      runnable.length === own.length ? 'Run all' : `Run ${runnable.length} of ${own.length}`;
    const start =
      runnable.length > 0 && action(label, () => tester.run(runnable), { isPrimary: true });
    return html`<div class="test-summary inset">
        <p role="status">${summarise(entriesOf(target, (subject) => tester.resultsOf(subject)))}</p>
        ${this.isBusy ? action('Stop testing', () => tester.cancel()) : start || nothing}
      </div>
      ${this.renderList(own)}`;
  }

  private renderList(subjects: readonly Subject[]): TemplateResult {
    return html`<ul>
      ${repeat(subjects, keyText, (subject) => this.renderRow(subject))}
    </ul>`;
  }

  private renderRow(subject: Subject): TemplateResult {
    const { type, standing } = subject;
    const isRunning = isSameSubject(this.watch(this.tester.activity), subject);
    const isAsked = isSameSubject(this.opened, subject);
    // A test that is running may need the user.
    const isOpen = isAsked || isRunning;
    const result = leadingResult(this.tester.resultsOf(subject));
    const verdict = verdictOf(result);
    const { title } = FUNCTIONS[type];
    const details = [
      title !== labelOf(subject) && title,
      STANDING_NOTES[standing],
      !TESTS[type].automatic && 'by hand',
    ];
    return html`<li
      class="test-row"
      data-function=${type}
      data-verdict=${verdict}
      ?data-open=${isOpen}
    >
      <h3>
        <button
          class="link-row"
          aria-expanded=${isOpen}
          @click=${() => this.open(isAsked ? undefined : subject)}
        >
          ${mark(isRunning ? 'running' : verdict)}
          <span>${labelOf(subject)} <small>${details.filter(Boolean).join(', ')}</small></span>
          <small class="test-verdict">${isRunning ? 'Running…' : shownVerdict(result)}</small>
          ${icon(isOpen ? 'up' : 'down')}
        </button>
      </h3>
      ${isOpen ? html`<gadget-function-test .subject=${subject}></gadget-function-test>` : nothing}
    </li>`;
  }

  private open(key: SubjectKey | undefined): void {
    const query = key && `?function=${key.type}${key.ordinal > 0 ? `&n=${key.ordinal + 1}` : ''}`;
    this.feature.frame.navigation.replace(links.test + (query ?? ''));
  }
}
