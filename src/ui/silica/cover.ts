import { html, type TemplateResult } from 'lit';
import { iconButton } from '../forms/button.ts';
import { icon, type IconName } from './icons.ts';

export interface Cover {
  readonly href: string;
  readonly figure: string;
  readonly caption: string;
  readonly detail: string;
  readonly watermark: IconName;
  readonly actions: readonly { glyph: IconName; label: string; onClick: () => unknown }[];
}

/** A glanceable summary with quick actions, like an app's cover on the home screen. */
export function cover({
  href,
  figure,
  caption,
  detail,
  watermark,
  actions,
}: Cover): TemplateResult {
  return html`<div class="cover">
    ${icon(watermark)}
    <a href=${href}>
      <span class="cover-figure">${figure}</span>
      <span class="cover-text"
        ><span class="fades">${caption}</span> <small class="fades">${detail}</small></span
      >
    </a>
    ${actions.map(({ glyph, label, onClick }) => iconButton(glyph, label, onClick))}
  </div>`;
}
