import { html, nothing, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import { Watched } from '../../../platform/watched.ts';
import { DropZone } from '../../../ui/files/drop-zone.ts';
import { type EncodingNotice, encodingNotice } from '../../../ui/files/encoding-notice.ts';
import { iconButton, notice } from '../../../ui/silica/widgets.ts';
import type { Input } from '../../../core/usb/decode/input/index.ts';
import { shownPassage } from '../shown-text.ts';
import { GadgetElement } from './element.ts';
import { perFeature } from './per-feature.ts';
import { openInWorkbench } from './open-in-workbench.ts';
import { depthOf } from './show-page.ts';

/** A dropped folder can hold any number of other files. */
const SHOWN = 10;

/** What there is to say of the files or the link that were last opened. */
export interface OpeningNews {
  /** The hash of the page that says it. */
  readonly page: string;
  readonly problems: readonly string[];
  readonly remarks: readonly string[];
  /** One for each gadget file that was opened. */
  readonly encodings?: readonly EncodingNotice[];
}

export const openingsOf = perFeature(() => ({
  news: new Watched<OpeningNews | undefined>(undefined),
  /** A file that waits for the inspector to take it. */
  descriptors: new Watched<{ input: Input; name: string } | undefined>(undefined),
}));

/** Takes the files that are dropped on its page, and tells how opening them went. */
@customElement('gadget-openings')
export class Openings extends GadgetElement {
  @property() page = '';

  protected readonly drops = new DropZone(this, {
    invitation: () => 'Drop a gadget file, a libusbgx scheme or descriptors',
    onDrop: (files) => openInWorkbench(this.feature, files, this.page),
  });

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    const { news } = openingsOf(this.feature);
    if (news.value?.page === this.page && depthOf(this.feature, this.page) < 0) news.set(undefined);
  }

  protected override render(): unknown {
    const { news } = openingsOf(this.feature);
    const { page, problems = [], remarks = [], encodings = [] } = this.watch(news) ?? {};
    if (page !== this.page) return nothing;
    const dismiss = iconButton('close', 'Dismiss', () => news.set(undefined));
    return [
      problems.length > 0 ? notice('error', lines(problems), dismiss) : nothing,
      remarks.length > 0 ? notice('info', lines(remarks), dismiss) : nothing,
      ...encodings.slice(0, SHOWN).map(encodingNotice),
    ];
  }
}

function lines(all: readonly string[]): TemplateResult {
  const shown =
    all.length > SHOWN ? [...all.slice(0, SHOWN), `And ${all.length - SHOWN} more.`] : all;
  return html`${shown.map((line) => html`<span class="notice-line">${shownPassage(line)}</span> `)}`;
}
