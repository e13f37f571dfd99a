import type { TemplateResult } from 'lit';
import { splitAtUrls } from '../../../core/chum/prose.ts';
import { outsideLink } from '../../../ui/silica/widgets.ts';
import { webUrl } from '../../../core/text/web-url.ts';

/** Plain text in which web addresses can be followed. */
export function linkedText(text: string): (string | TemplateResult)[] {
  return splitAtUrls(text).map((piece, at) => {
    const url = at % 2 === 1 ? webUrl(piece) : undefined;
    return url ? outsideLink(url, piece, 'text-link') : piece;
  });
}
