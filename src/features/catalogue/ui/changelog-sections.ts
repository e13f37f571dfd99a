import { html, nothing, type TemplateResult } from 'lit';
import type { ChangelogEntry, ChangelogSection } from '../../../core/rpm/changelog.ts';
import { formatDate } from '../../../core/text/format.ts';
import { linkedText } from './linked-text.ts';
import './styles/text.css';

/** `level` is that of the version headings. */
export function changelogSections(
  sections: readonly ChangelogSection[],
  level: 2 | 3,
): TemplateResult {
  return html`<div class="changelog">
    ${sections.map(({ version, date, entries }) => {
      const heading = html`${version} <small>${formatDate(date)}</small>`;
      return html`<article>
        ${level === 2 ? html`<h2>${heading}</h2>` : html`<h3>${heading}</h3>`}
        ${entries.map(entryBody)} ${authors(entries)}
      </article>`;
    })}
  </div>`;
}

function entryBody({ items, text }: ChangelogEntry): TemplateResult | typeof nothing {
  if (items === null) return html`<pre>${text}</pre>`;
  if (items.length === 0) return nothing;
  return html`<ul class="bullets">
    ${items.map(
      ({ area, text: item }) =>
        html`<li>
          ${area ? html`<span class="area">${area}</span> ` : nothing}${linkedText(item)}
        </li>`,
    )}
  </ul>`;
}

function authors(entries: readonly ChangelogEntry[]): TemplateResult {
  const addresses = new Map(entries.map(({ name, email }) => [name ?? email, email]));
  return html`<p class="authors">
    ${[...addresses].map(([name, email]) => html`<small title=${email ?? nothing}>${name}</small> `)}
  </p>`;
}
