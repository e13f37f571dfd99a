import { html, type TemplateResult } from 'lit';
import './header.ts';

export interface DialogOptions {
  readonly heading: string;
  readonly acceptLabel: string;
  readonly canAccept: boolean;
  readonly onAccept: () => void;
}

/** A page that asks something. Enter, the Accept button or a swipe left accepts it. */
export function dialog(options: DialogOptions, fields: TemplateResult): TemplateResult {
  const submit = (event: Event): void => {
    event.preventDefault();
    options.onAccept();
  };
  return html`<form class="dialog" novalidate @submit=${submit}>
    <button class="page-forward" aria-keyshortcuts="]" ?disabled=${!options.canAccept}>
      ${options.acceptLabel}
    </button>
    <silica-header heading=${options.heading}></silica-header>
    ${fields}
  </form>`;
}
