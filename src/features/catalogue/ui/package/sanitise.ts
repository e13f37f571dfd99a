import DOMPurify from 'dompurify';
import { filePageUrl, rawFileUrl } from '../../../../core/chum/forge.ts';
import { webUrl } from '../../../../core/text/web-url.ts';

const TAGS =
  `a b blockquote br code dd del details div dl dt em h1 h2 h3 h4 h5 h6 hr i img kbd li ol
  p pre s strong sub summary sup table tbody td th thead tr ul`.split(/\s+/);
/** No `id`, `class` or `style`: with those, a document could pass for a part of the app. */
const ATTRIBUTES = ['href', 'src', 'alt', 'title', 'width', 'start', 'colspan', 'rowspan'];
/** A document's headings go under the page's own. */
const TOP_HEADING_LEVEL = 2;

/**
 * Makes outside HTML safe to insert. Links and images resolve against `documentUrl` and must be
 * http(s); an image that `mayLoad` refuses becomes its text.
 */
export function sanitise(
  unsafeHtml: string,
  documentUrl: string,
  mayLoad: (url: string) => boolean,
): DocumentFragment {
  const fragment =
    DOMPurify.sanitize(unsafeHtml, {
      ALLOWED_TAGS: TAGS,
      ALLOWED_ATTR: ATTRIBUTES,
      ALLOW_DATA_ATTR: false,
      ALLOW_ARIA_ATTR: false,
      RETURN_DOM_FRAGMENT: true,
    }) ?? new DocumentFragment();
  // The fragment's document is inert, so nothing loads before these have run.
  fragment.querySelectorAll('img').forEach((image) => {
    const written = webUrl(image.getAttribute('src') || 'about:blank', documentUrl);
    const url = written && rawFileUrl(written);
    if (!url || !mayLoad(url)) image.replaceWith(image.alt);
    else {
      image.setAttribute('alt', image.alt);
      image.referrerPolicy = 'no-referrer';
      image.setAttribute('loading', 'lazy');
      image.src = url;
    }
  });
  fragment.querySelectorAll('a').forEach((link) => {
    const href = link.getAttribute('href') || '#';
    const url = href.startsWith('#') ? undefined : webUrl(href, filePageUrl(documentUrl));
    if (!url) link.replaceWith(...Array.from(link.childNodes));
    else {
      Object.assign(link, { href: url, target: '_blank', rel: 'noopener noreferrer' });
      if (!link.textContent.trim())
        link.setAttribute('aria-label', link.querySelector('img')?.alt || url);
    }
  });
  demoteHeadings(fragment);
  return fragment;
}

/** Also closes gaps in the levels, which screen readers would announce as missing sections. */
function demoteHeadings(fragment: DocumentFragment): void {
  const open: string[] = [];
  fragment.querySelectorAll('h1, h2, h3, h4, h5, h6').forEach((heading) => {
    while ((open[open.length - 1] ?? '') >= heading.tagName) open.pop();
    const level = Math.min(6, TOP_HEADING_LEVEL + open.push(heading.tagName) - 1);
    const demoted = fragment.ownerDocument.createElement(`h${level}`);
    demoted.append(...Array.from(heading.childNodes));
    heading.replaceWith(demoted);
  });
}
