import { html, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import { datedFileName } from '../../../../platform/clock.ts';
import { saveText } from '../../../../platform/files.ts';
import { button, iconButton, section } from '../../../../ui/silica/widgets.ts';
import { toJunit } from '../../tester/report-junit.ts';
import { toMarkdown } from '../../tester/report-markdown.ts';
import { entriesOf, type Report, titleOf } from '../../tester/report.ts';
import { TestElement } from './element.ts';

const FORMATS = {
  Markdown: { write: toMarkdown, extension: 'md' },
  'JUnit XML': { write: toJunit, extension: 'xml' },
} as const;

@customElement('gadget-test-report')
export class ReportSection extends TestElement {
  private get report(): Report {
    const { tester, target, feature } = this;
    const entries = entriesOf(target, (subject) => tester.resultsOf(subject));
    return { target, entries, time: Date.now(), version: feature.host.version };
  }

  protected override render(): TemplateResult {
    this.watch(this.tester.store.all);
    const hasResults = this.report.entries.some(({ results }) => results.length > 0);
    const buttons = html`<div class="buttons">
      ${Object.entries(FORMATS).map(([label, format]) => button(label, () => this.save(format), 'download'))}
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
    const { identity } = this.target;
    this.feature.frame.remorse.start('Forgetting the results', () =>
      this.tester.store.remove(identity),
    );
  }
}
