import { consume } from '@lit/context';
import { html, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import { datedFileName } from '../../../../platform/clock.ts';
import { saveText } from '../../../../platform/files.ts';
import { button, iconButton } from '../../../../ui/forms/button.ts';
import { SilicaElement } from '../../../../ui/silica/element.ts';
import { section } from '../../../../ui/silica/widgets.ts';
import { gadgetContext } from '../../context.ts';
import type { GadgetServices } from '../../services.ts';
import { testerContext } from '../../tester/context.ts';
import { toJunit } from '../../tester/report-junit.ts';
import { toMarkdown } from '../../tester/report-markdown.ts';
import { entriesOf, type Report, titleOf } from '../../tester/report.ts';
import type { Tester } from '../../tester/tester.ts';
import { FocusKeeper } from '../focus-keeper.ts';

const FORMATS = {
  Markdown: { write: toMarkdown, extension: 'md' },
  'JUnit XML': { write: toJunit, extension: 'xml' },
} as const;

@customElement('gadget-test-report')
class ReportSection extends SilicaElement {
  @consume({ context: gadgetContext }) private readonly services!: GadgetServices;
  @consume({ context: testerContext }) private readonly tester!: Tester;
  protected readonly focusKeeper = new FocusKeeper(this);

  private get report(): Report {
    const { tester, services } = this;
    const target = this.watch(tester.tracker.target);
    const entries = entriesOf(target, (fn) => tester.resultsOf(fn));
    return { target, entries, time: Date.now(), version: services.host.version };
  }

  protected override render(): TemplateResult {
    this.watch(this.tester.store.all);
    const hasResults = this.report.entries.some(({ results }) => results.length > 0);
    const buttons = html`<div class="buttons">
      ${Object.entries(FORMATS).map(([label, format]) => button(label, () => this.save(format), { glyph: 'download' }))}
      ${iconButton('trash', 'Forget the results', () => this.forget())}
    </div>`;
    return section(
      'Report',
      html`<div class="inset">
        ${hasResults ? buttons : html`<p class="hint">Once a test has run, the results can be saved as Markdown or JUnit XML.</p>`}
      </div>`,
    );
  }

  private save({ write, extension }: (typeof FORMATS)[keyof typeof FORMATS]): void {
    const { report } = this;
    const name = datedFileName(`${titleOf(report.target)} tests`, report.time, extension);
    saveText(name, write(report));
  }

  private forget(): void {
    const { identity } = this.tester.tracker.target.value;
    this.services.frame.remorse.start('Forgetting the results', () =>
      this.tester.store.remove(identity),
    );
  }
}

declare global {
  interface HTMLElementTagNameMap {
    'gadget-test-report': ReportSection;
  }
}
