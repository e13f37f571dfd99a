import { msg } from '@lit/localize';
import { html, nothing, type TemplateResult } from 'lit';
import { plural } from '../../../../platform/plural.ts';
import { section } from '../../../../ui/silica/widgets.ts';
import { links } from '../../links.ts';
import type { PackageDetails, Requirement } from '../../store/records.ts';
import type { Disclosures } from '../disclosures.ts';

/** A library can have hundreds of dependants. The rest are behind a disclosure. */
const SHOWN_AT_FIRST = 12;

type Part = TemplateResult | typeof nothing;

export function relationSections(
  details: PackageDetails,
  disclosures: Disclosures,
): TemplateResult {
  const chips = (name: string, items: readonly TemplateResult[]): Part => {
    if (items.length === 0) return nothing;
    const rest = items.slice(SHOWN_AT_FIRST);
    const more = plural(rest.length, msg('other {# more}'));
    return html`<div class="chips">${items.slice(0, SHOWN_AT_FIRST)}</div>
      ${rest.length > 0 ? disclosures.render(name, more, html`<div class="chips">${rest}</div>`) : nothing}`;
  };
  const requirements = (name: string, all: readonly Requirement[]): Part => {
    if (all.length === 0) return nothing;
    const here = all.filter(({ length }) => length > 1).map(requirementChip);
    const elsewhere = all.filter(({ length }) => length === 1).map(([text]) => plainChip(text));
    return html`${chips(name, here)}
    ${elsewhere.length > 0 ? html`<p class="hint">${msg('From the system or another repository:')}</p>` : nothing}
    ${chips(`${name} elsewhere`, elsewhere)}`;
  };

  const { siblings, requires, recommends, requiredBy, rpm } = details;
  const provides = rpm.provides.filter((text) => text.split(/[ (]/, 1)[0] !== rpm.name);
  const parts: [heading: string, content: Part][] = [
    [msg('Related packages'), chips('siblings', siblings.map(packageChip))],
    [msg('Requires'), requirements('requires', requires)],
    [msg('Recommends'), requirements('recommends', recommends)],
    [msg('Required by'), chips('required by', requiredBy.map(packageChip))],
    [msg('Provides'), chips('provides', provides.map(plainChip))],
    [msg('Conflicts with'), chips('conflicts', rpm.conflicts.map(plainChip))],
    [msg('Replaces'), chips('obsoletes', rpm.obsoletes.map(plainChip))],
  ];
  return html`${parts.map(([heading, content]) =>
    content === nothing ? nothing : section(heading, html`<div class="inset">${content}</div>`),
  )}`;
}

function requirementChip([text, ...providers]: Requirement): TemplateResult {
  const [first = ''] = providers;
  if (providers.length === 1 && text.split(' ', 1)[0] === first) return linkChip(first, text);
  return html`${providers.map((name) => linkChip(name, msg(html`${name} <small>for ${text}</small>`)))}`;
}

function packageChip(name: string): TemplateResult {
  return linkChip(name, name);
}

function linkChip(name: string, content: string | TemplateResult): TemplateResult {
  return html`<a class="chip" href=${links.package(name)}><span>${content}</span></a>`;
}

function plainChip(text: string): TemplateResult {
  return html`<span class="chip">${text}</span>`;
}
