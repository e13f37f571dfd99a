import { msg } from '@lit/localize';
import { html, nothing, type TemplateResult } from 'lit';
import { button, iconButton } from '../forms/button.ts';
import { restack } from './floating-notices.ts';
import { icon, type IconName } from './icons.ts';
import { inlineStyle } from './inline-style.ts';
import { steady } from './late-notices.ts';

type Content = TemplateResult | string | typeof nothing;

/** `href` must have passed `webUrl`. */
export function outsideLink(href: string, content: Content, className = ''): TemplateResult {
  // prettier-ignore
  return html`<a class=${className || nothing} href=${href} target="_blank" rel="noopener noreferrer">${content}</a>`;
}

export function section(heading: string, content: Content, className = ''): TemplateResult {
  return html`<section class=${className || nothing}>
    <h2 class="section-header">${heading}</h2>
    ${content}
  </section>`;
}

export function emptyState(
  heading: string,
  hint: string,
  action: Content = nothing,
): TemplateResult {
  return html`<div class="empty">
    <p class="empty-heading">${heading}</p>
    <p>${hint}</p>
    ${action}
  </div>`;
}

/** A notice that arrives late floats over the page if it would move a control. `details` go under its text. */
export function notice(
  tone: 'info' | 'error',
  text: Content,
  actions: unknown = nothing,
  details: Content = nothing,
): TemplateResult {
  return html`<div class="notice" data-tone=${tone} ${steady()}>
    ${icon(tone === 'error' ? 'alert' : 'info')}
    <p role=${tone === 'error' ? 'alert' : 'status'}>${text}</p>
    <div class="notice-actions" ?data-bare=${actions === nothing}>${actions}${settleButton()}</div>
    ${details}
  </div>`;
}

/** A notice under all the pages. Like any other, it floats if it would move a control. */
export function banner(label: string, content: TemplateResult): TemplateResult {
  return html`<aside class="banner" aria-label=${label} ${steady()}>
    ${content}${settleButton()}
  </aside>`;
}

function settleButton(): TemplateResult {
  return iconButton('dock', msg('Move out of the way'), ({ target }) => {
    restack((floating) => floating.contains(target as Element));
    (target as Element).closest<HTMLElement>('.page')?.focus({ preventScroll: true });
  });
}

/** Shell commands, with a button that copies them. */
export function commandBlock(
  commands: readonly string[],
  label: string,
  copy: (text: string) => unknown,
): TemplateResult {
  // prettier-ignore
  return html`<div class="commands">
    <pre>${commands.map((command) => html`<code>${`${command}\n`}</code>`)}</pre>
    ${iconButton('copy', label, () => copy(commands.join('\n')))}
  </div>`;
}

export type KeyList = readonly (readonly [keys: readonly string[], effect: string])[];

export function keyList(list: KeyList): TemplateResult {
  return html`<dl class="facts inset">
    ${list.map(
      ([keys, effect]) =>
        html`<dt>${keys.map((key) => html` <kbd>${key}</kbd>`)}</dt>
          <dd>${effect}</dd>`,
    )}
  </dl>`;
}

export function linkRow(
  href: string,
  glyph: IconName,
  label: string,
  count: Content = '',
): TemplateResult {
  return html`<a class="link-row" href=${href}
    >${icon(glyph)}<span>${label}</span> <small>${count}</small></a
  >`;
}

/** Rows with no value are left out. */
export function factList(
  rows: Readonly<Record<string, TemplateResult | string | false | null | undefined>>,
): TemplateResult {
  return html`<dl class="facts inset">
    ${Object.entries(rows).map(([name, value]) =>
      value
        ? html`<dt>${name}</dt>
            <dd>${value}</dd>`
        : nothing,
    )}
  </dl>`;
}

/** Work under way. With no `share`, the bar only shows that there is some. */
export function busyNotice(
  glyph: IconName,
  text: string,
  share: number | undefined,
  onCancel: (() => unknown) | undefined,
): TemplateResult {
  return html`<div class="notice busy" ${steady()}>
    ${icon(glyph)}
    <p role="status">${text}</p>
    ${onCancel ? button(msg('Cancel'), onCancel) : nothing} ${meter(share, text)}
  </div>`;
}

export function meter(share: number | undefined, label: string): TemplateResult {
  const clamped = Math.min(1, Math.max(0, share ?? 0));
  return html`<div
    class="progress"
    role="progressbar"
    aria-label=${label}
    aria-valuenow=${share === undefined ? nothing : Math.round(clamped * 100)}
    ${inlineStyle(share === undefined ? '' : `--share: ${clamped}`)}
  ></div>`;
}
