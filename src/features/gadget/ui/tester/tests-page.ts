import { consume } from '@lit/context';
import { html, nothing, type PropertyValues, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import { repeat } from 'lit/directives/repeat.js';
import * as v from 'valibot';
import { FUNCTIONS } from '../../../../core/configfs/table.ts';
import { button } from '../../../../ui/forms/button.ts';
import { SilicaElement } from '../../../../ui/silica/element.ts';
import { type Frame, frameContext } from '../../../../ui/silica/frame.ts';
import '../../../../ui/silica/header.ts';
import { icon } from '../../../../ui/silica/icons.ts';
import { ViewState } from '../../../../ui/silica/view-state.ts';
import { notice, section } from '../../../../ui/silica/widgets.ts';
import { isFunctionType } from '../../../../core/usb/function-types.ts';
import { DeviceController } from '../../../device/index.ts';
import { links } from '../../links.ts';
import { shownName } from '../../shown-text.ts';
import { testerContext } from '../../tester/context.ts';
import { entriesOf, summarise, titleOf } from '../../tester/report.ts';
import { leadingResult, verdictOf } from '../../tester/result.ts';
import { knowsFunctions } from '../../tester/runner.ts';
import { TESTS } from '../../tester/table.ts';
import { labelOf, type TestedFunction } from '../../tester/target.ts';
import { isSameFunction, keyText, type FunctionKey, type Tester } from '../../tester/tester.ts';
import '../file-receiver.ts';
import { FocusKeeper } from '../focus-keeper.ts';
import './setup-section.ts';
import './function-test.ts';
import type { TestMode } from './function-test.ts';
import { mark, shownVerdict } from './parts.ts';
import './report-section.ts';

const PRESENCE_NOTES: Readonly<Partial<Record<TestedFunction['presence'], string>>> = {
  possible: 'a guess',
  unlinked: 'in no configuration',
  elsewhere: 'in another configuration',
  unseen: 'not seen by the host',
};

/** Every function with its result. `?function=TYPE` opens one, and `&n=2` the second of a type. */
@customElement('gadget-tests')
class TestsPage extends SilicaElement {
  @property({ attribute: false }) query = new URLSearchParams();
  @consume({ context: testerContext }) private readonly tester!: Tester;
  @consume({ context: frameContext }) private readonly frame!: Frame;
  private readonly devices = new DeviceController(this);
  /** How the user chose to test each function, by its `keyText`. */
  private readonly modes = new ViewState(
    this,
    'modes',
    v.record(v.string(), v.picklist(['page', 'user'])),
    {},
  );
  protected readonly focusKeeper = new FocusKeeper(this);
  /** The row that was last scrolled into view. */
  private revealed = '';

  private get opened(): FunctionKey | undefined {
    const type = this.query.get('function') ?? '';
    const ordinal = (Number(this.query.get('n')) || 1) - 1;
    return isFunctionType(type) ? { type, ordinal } : undefined;
  }

  protected override render(): TemplateResult {
    const target = this.watch(this.tester.tracker.target);
    this.watch(this.tester.store.all);
    const own = target.functions.filter(({ presence }) => presence !== 'absent');
    const others = target.functions.filter(({ presence }) => presence === 'absent');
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
        <div><gadget-test-setup></gadget-test-setup></div>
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
    // Wait a frame, so that the test inside the row has been drawn.
    requestAnimationFrame(() =>
      this.querySelector('.test-row[data-open]')?.scrollIntoView({ block: 'nearest' }),
    );
  }

  private renderOwn(own: readonly TestedFunction[]): TemplateResult {
    const { tester } = this;
    const target = tester.tracker.target.value;
    if (own.length === 0)
      return html`<p class="hint inset">
        It has none of Linux’s gadget functions. Choose another device, or connect a shell.
      </p>`;
    const hasShell = this.devices.isReady && tester.tracker.device !== undefined;
    // With no shell, a test that needs one would wait for the user, so “Run all” leaves it out.
    const runnable = own.filter(({ type, presence }) => {
      const { automatic } = TESTS[type];
      return automatic && presence !== 'possible' && (hasShell || !automatic.usesShell);
    });
    const label =
      runnable.length === own.length ? 'Run all' : `Run ${runnable.length} of ${own.length}`;
    const start =
      runnable.length > 0 && button(label, () => tester.run(runnable), { variant: 'primary' });
    return html`<div class="test-summary inset">
        <p role="status">${summarise(entriesOf(target, (fn) => tester.resultsOf(fn)))}</p>
        ${this.watch(tester.activity) ? button('Stop testing', () => tester.cancel()) : start || nothing}
      </div>
      ${this.renderList(own)}`;
  }

  private renderList(functions: readonly TestedFunction[]): TemplateResult {
    return html`<ul>
      ${repeat(functions, keyText, (fn) => this.renderRow(fn))}
    </ul>`;
  }

  private renderRow(fn: TestedFunction): TemplateResult {
    const { type, presence } = fn;
    const isRunning = isSameFunction(this.watch(this.tester.activity), fn);
    const isAsked = isSameFunction(this.opened, fn);
    // A test that is running may need the user.
    const isOpen = isAsked || isRunning;
    const result = leadingResult(this.tester.resultsOf(fn));
    const verdict = verdictOf(result);
    const { title } = FUNCTIONS[type];
    const details = [
      title !== labelOf(fn) && title,
      PRESENCE_NOTES[presence],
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
          @click=${() => this.open(isAsked ? undefined : fn)}
        >
          ${mark(isRunning ? 'running' : verdict)}
          <span>${labelOf(fn)} <small>${details.filter(Boolean).join(', ')}</small></span>
          <small class="test-verdict">${isRunning ? 'Running…' : shownVerdict(result)}</small>
          ${icon(isOpen ? 'up' : 'down')}
        </button>
      </h3>
      ${isOpen ? this.renderTest(fn) : nothing}
    </li>`;
  }

  private renderTest(fn: TestedFunction): TemplateResult {
    const { modes } = this;
    return html`<gadget-function-test
      .fn=${fn}
      .mode=${modes.value[keyText(fn)]}
      .onMode=${(mode: TestMode) => modes.set({ ...modes.value, [keyText(fn)]: mode })}
    ></gadget-function-test>`;
  }

  private open(key: FunctionKey | undefined): void {
    const query = key && `?function=${key.type}${key.ordinal > 0 ? `&n=${key.ordinal + 1}` : ''}`;
    this.frame.navigation.replace(links.test + (query ?? ''));
  }
}

declare global {
  interface HTMLElementTagNameMap {
    'gadget-tests': TestsPage;
  }
}
