import { html, nothing, type TemplateResult } from 'lit';
import { notice, outsideLink } from '../../../../ui/silica/widgets.ts';
import type { ClientView, ShownLink } from '../../../../core/spectacle/metadata/clients.ts';
import { webUrl } from '../../../../core/text/web-url.ts';

export function clientLinks({ client, failure, pages, links }: ClientView): TemplateResult {
  const places = [...new Set(links.map(({ place }) => place))];
  return html`${failure ? notice('error', failure) : nothing}
    <dl class="chum-places inset">
      <dt>Category pages</dt>
      <dd>${pages.join(', ') || 'None'}</dd>
      ${places.map(
        (place) =>
          html`<dt>${place}</dt>
            ${links.filter((link) => link.place === place).map(linkRow)}`,
      )}
    </dl>
    ${links.length === 0 ? html`<p class="hint inset">${client} shows no link for this package.</p>` : nothing}`;
}

function linkRow({ label, url, origin }: ShownLink): TemplateResult {
  const href = webUrl(url);
  const content = html`${label} ${origin === label ? nothing : html`<small>from ${origin}</small>`}
    <small class="chum-address">${url}</small>`;
  return html`<dd>${href ? outsideLink(href, content) : content}</dd>`;
}
