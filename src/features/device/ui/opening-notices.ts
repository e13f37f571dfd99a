import { html, nothing, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import { notice } from '../../../ui/silica/widgets.ts';
import { visibleText } from '../../../core/text/exact-text.ts';
import { counted } from '../../../core/text/format.ts';
import type { IniOwner } from '../ini-files.ts';
import { links } from '../links.ts';
import { DeviceElement } from './context.ts';

/** Where the files went that this page does not show. */
@customElement('device-opening')
export class OpeningNotices extends DeviceElement {
  @property() owner: IniOwner = 'usb-moded';

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.context.iniFiles.lastOpening.set(undefined);
  }

  protected override render(): TemplateResult {
    const { owners = [], problems = [] } = this.watch(this.context.iniFiles.lastOpening) ?? {};
    const other = this.owner === 'ssu' ? 'usb-moded' : 'ssu';
    const count = owners.filter((owner) => owner === other).length;
    return html`${problems.map((problem) => notice('error', visibleText(problem)))}
    ${
      count > 0
        ? notice(
            'info',
            `Opened ${counted(count, 'file')} on ${other}’s page.`,
            html`<a class="button" data-replace href=${links.iniFiles(other)}>Show</a>`,
          )
        : nothing
    }`;
  }
}
