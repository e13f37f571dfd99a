import { html, nothing, type TemplateResult } from 'lit';
import { section } from '../../../../ui/silica/widgets.ts';
import { links } from '../../links.ts';
import type { PackageDetails, Requirement } from '../../store/records.ts';

/** A library can have hundreds of dependants; the rest wait behind a disclosure. */
const SHOWN_AT_FIRST = 12;

export function relationSections(details: PackageDetails): TemplateResult {
  const { siblings, requires, recommends, requiredBy, rpm } = details;
  const provides = rpm.provides.filter((text) => text.split(/[ (]/, 1)[0] !== rpm.name);
  return html`
    ${listSection('Related packages', siblings.map(packageChip))}
    ${requirementSection('Requires', requires)} ${requirementSection('Recommends', recommends)}
    ${listSection('Required by', requiredBy.map(packageChip))}
    ${listSection('Provides', provides.map(plainChip))}
    ${listSection('Conflicts with', rpm.conflicts.map(plainChip))}
    ${listSection('Replaces', rpm.obsoletes.map(plainChip))}
  `;
}

function requirementSection(
  heading: string,
  requirements: readonly Requirement[],
): TemplateResult | typeof nothing {
  if (requirements.length === 0) return nothing;
  const here = requirements.filter(({ length }) => length > 1);
  const elsewhere = requirements
    .filter(({ length }) => length === 1)
    .map(([text]) => plainChip(text));
  return section(
    heading,
    html`<div class="inset">
      ${here.length > 0 ? chips(here.map(requirementChip)) : nothing}
      ${
        elsewhere.length > 0
          ? html`<p class="hint">From the system or another repository:</p>
              ${chips(elsewhere)}`
          : nothing
      }
    </div>`,
  );
}

function requirementChip([text, ...providers]: Requirement): TemplateResult {
  const [first = ''] = providers;
  if (providers.length === 1 && text.split(' ', 1)[0] === first) {
    return html`<a class="chip" href=${links.package(first)}>${text}</a>`;
  }
  return html`${providers.map(
    (name) =>
      html`<a class="chip" href=${links.package(name)}>${name} <small>for ${text}</small></a>`,
  )}`;
}

function packageChip(name: string): TemplateResult {
  return html`<a class="chip" href=${links.package(name)}>${name}</a>`;
}

function plainChip(text: string): TemplateResult {
  return html`<span class="chip">${text}</span>`;
}

function listSection(
  heading: string,
  items: readonly TemplateResult[],
): TemplateResult | typeof nothing {
  return items.length > 0
    ? section(heading, html`<div class="inset">${chips(items)}</div>`)
    : nothing;
}

function chips(items: readonly TemplateResult[]): TemplateResult {
  const rest = items.slice(SHOWN_AT_FIRST);
  return html`<div class="chips">${items.slice(0, SHOWN_AT_FIRST)}</div>
    ${
      rest.length > 0
        ? html`<details>
            <summary>${rest.length} more</summary>
            <div class="chips">${rest}</div>
          </details>`
        : nothing
    }`;
}
