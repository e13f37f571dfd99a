import { msg } from '@lit/localize';
import { html, nothing, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import { visibleText } from '../../../core/text/exact-text.ts';
import { plural } from '../../../platform/plural.ts';
import { button } from '../../../ui/forms/button.ts';
import { SilicaElement } from '../../../ui/silica/element.ts';
import { notice } from '../../../ui/silica/widgets.ts';
import type { IniOwner } from '../ini-files.ts';
import { links } from '../links.ts';
import { DeviceController } from './controller.ts';

/** Tells of the opened files that this page does not show: where they went, or why they failed. */
@customElement('device-opening')
export class OpeningNotices extends SilicaElement {
  private readonly page = new DeviceController(this);
  @property() owner: IniOwner = 'usb-moded';

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.page.context.iniFiles.lastOpening.set(undefined);
  }

  protected override render(): TemplateResult {
    const { owners = [], problems = [] } = this.watch(this.page.context.iniFiles.lastOpening) ?? {};
    const other = this.owner === 'ssu' ? 'usb-moded' : 'ssu';
    const count = owners.filter((owner) => owner === other).length;
    return html`${problems.map((problem) => notice('error', visibleText(problem)))}
    ${
      count > 0
        ? notice(
            'info',
            plural(
              count,
              msg(
                'one {Opened # file on {program}’s page.} other {Opened # files on {program}’s page.}',
              ),
              { program: other },
            ),
            button(msg('Show'), { href: links.iniFiles(other), replaces: true }),
          )
        : nothing
    }`;
  }
}

declare global {
  interface HTMLElementTagNameMap {
    'device-opening': OpeningNotices;
  }
}
