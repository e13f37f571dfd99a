import { msg } from '@lit/localize';
import { html, nothing, type TemplateResult } from 'lit';
import { keyed } from 'lit/directives/keyed.js';
import { parseEvr, shortVersion } from '../../../core/rpm/version.ts';
import { hashText } from '../../../core/text/hash.ts';
import { inlineStyle } from '../../../ui/silica/inline-style.ts';
import type { Installer } from '../installer.ts';
import { links } from '../links.ts';
import type { PackageSummary } from '../store/records.ts';

type AssetUrl = (reference: string | null) => string | undefined;

/** The initial stands in until the image has loaded, and stays if it does not. */
export function packageIcon(
  { name, title, icon }: PackageSummary,
  assetUrl: AssetUrl,
): TemplateResult {
  const url = assetUrl(icon);
  const image = html`<img
    alt=""
    loading="lazy"
    referrerpolicy="no-referrer"
    src=${url ?? nothing}
    @load=${markLoaded}
  />`;
  return html`<span class="package-icon" aria-hidden="true">
    ${url ? keyed(url, image) : nothing}
    <span
      data-initial=${Array.from(title)[0] ?? ''}
      ${inlineStyle(`--hue: ${hashText(name) % 360}`)}
    ></span>
  </span>`;
}

export interface RowOptions {
  /** Goes beside the title. It is the short version by default. */
  readonly note?: string;
  /** What a connected device has of the package. It takes the note's place. */
  readonly installed?: ReturnType<Installer['installedState']>;
  /** The hash of the page that is open beside the list. */
  readonly openHash?: string | undefined;
}

export function packageRow(
  summary: PackageSummary,
  assetUrl: AssetUrl,
  { note = displayVersion(summary.evr), installed, openHash }: RowOptions = {},
): TemplateResult {
  const href = links.package(summary.name);
  const badge = installed && (installed.hasUpdate ? msg('Update') : msg('Installed'));
  return html`<a
    class="package-row"
    href=${href}
    aria-current=${href === openHash ? 'page' : nothing}
  >
    ${packageIcon(summary, assetUrl)}
    <span class="package-title fades">${summary.title}</span>
    <small
      class="package-note"
      data-badge=${installed ? (installed.hasUpdate ? 'update' : 'installed') : nothing}
      >${badge ?? note}</small
    >
    <small class="package-summary fades">${summary.summary}</small>
  </a>`;
}

export function displayVersion(evr: string): string {
  return shortVersion(parseEvr(evr).version);
}

function markLoaded({ target }: Event): void {
  (target as HTMLElement).classList.add('loaded');
}
