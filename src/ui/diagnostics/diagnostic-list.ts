import { html, nothing, type PropertyValues, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import { type AnyDiagnostic, type FixOf, shortened } from '../../core/diagnostics/diagnostic.ts';
import { visibleText } from '../../core/text/exact-text.ts';
import { button } from '../forms/button.ts';
import { SilicaElement } from '../silica/element.ts';
import { icon } from '../silica/icons.ts';
import { diagnosticSummary, locationName, SEVERITIES, severityName, showMore } from './wording.ts';
import './diagnostic-list.css';

/** A file of the wrong kind is wrong on every line, and the list is drawn again at every key. */
const PAGE_SIZE = 50;

export interface DiagnosticListOptions<D extends AnyDiagnostic> {
  /** Leads to the diagnostic's location. Without it, locations are plain text. */
  onShow?(diagnostic: D): unknown;
  /** Makes the chosen fix, as a rule with `applyFix`. Without it, no fix is offered. */
  onFix?(diagnostic: D, fix: FixOf<D>): unknown;
  /** Names a location, in place of "Line 3", "Offset 18" or the path. '' means none. */
  locationName?(diagnostic: D): string;
  /** Shown when there is no diagnostic. */
  readonly emptyText?: string;
  /** For a page that shows `diagnosticSummary` elsewhere. */
  readonly hidesSummary?: boolean;
}

/** Errors come first, then warnings, then notes, each in the order given. */
export function diagnosticList<D extends AnyDiagnostic>(
  diagnostics: readonly D[],
  options: DiagnosticListOptions<D> = {},
): TemplateResult {
  // The template checker cannot assign a generic list.
  const all: readonly AnyDiagnostic[] = diagnostics;
  return html`<diagnostic-list .diagnostics=${all} .options=${options}></diagnostic-list>`;
}

@customElement('diagnostic-list')
class DiagnosticList extends SilicaElement {
  @property({ attribute: false }) diagnostics: readonly AnyDiagnostic[] = [];
  @property({ attribute: false }) options: DiagnosticListOptions<AnyDiagnostic> = {};
  @state() private limit = PAGE_SIZE;

  protected override render(): TemplateResult {
    const { diagnostics, limit } = this;
    const { emptyText, hidesSummary } = this.options;
    const summary =
      diagnostics.length === 0 ? emptyText : !hidesSummary && diagnosticSummary(diagnostics);
    const drawn = SEVERITIES.flatMap((wanted) =>
      diagnostics.filter(({ severity }) => severity === wanted),
    ).slice(0, limit);
    const hidden = diagnostics.length - drawn.length;
    return html`
      ${summary ? html`<p class="diagnostic-summary">${drawn.length === 0 ? icon('check') : nothing}${summary}</p>` : nothing}
      <ul class="diagnostics" tabindex="-1">
        ${drawn.map((diagnostic) => this.item(diagnostic))}
      </ul>
      ${
        hidden > 0
          ? html`<div class="diagnostics-more">
              ${button(showMore(Math.min(hidden, PAGE_SIZE), hidden), () => (this.limit += PAGE_SIZE))}
            </div>`
          : nothing
      }
    `;
  }

  /** A fix removes its own button, and the focus would fall back to the top of the page. */
  protected override update(changed: PropertyValues): void {
    const hadFocus = this.contains(document.activeElement);
    super.update(changed);
    if (hadFocus && !this.contains(document.activeElement))
      this.querySelector('ul')?.focus({ preventScroll: true });
  }

  private item(diagnostic: AnyDiagnostic): TemplateResult {
    const { options } = this;
    const { severity, message, fix } = diagnostic;
    const name = shown(options.locationName?.(diagnostic) ?? locationName(diagnostic));
    const location = options.onShow
      ? button(name, () => options.onShow?.(diagnostic), { variant: 'link' })
      : name;
    const fixes = [fix, fix?.alternative].flatMap((each) =>
      each && options.onFix
        ? button(shown(each.label), () => options.onFix?.(diagnostic, each))
        : [],
    );
    // prettier-ignore
    return html`<li class="diagnostic" data-severity=${severity}>
      ${icon(severity === 'note' ? 'info' : 'alert')}
      <p><strong>${name ? html`${location}, ` : nothing}${severityName(severity)}:</strong> ${shown(message)}</p>
      ${fixes.length > 0 ? html`<div class="diagnostic-fixes">${fixes}</div>` : nothing}
    </li>`;
  }
}

/** These texts quote files and devices, so no character may hide or reverse the words around it. */
function shown(text: string): string {
  return visibleText(shortened(text), '\n\t');
}

declare global {
  interface HTMLElementTagNameMap {
    'diagnostic-list': DiagnosticList;
  }
}
