import { html, nothing, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import { banner } from '../../../ui/silica/widgets.ts';
import { links } from '../links.ts';
import { DeviceElement } from './context.ts';

/** Leads back to work that goes on while another page is shown. */
@customElement('device-banner')
export class DeviceBanner extends DeviceElement {
  protected override render(): TemplateResult | typeof nothing {
    const activity = this.watch(this.context.activity);
    if (!activity) return nothing;
    return banner(
      'Work on the device',
      html`<p role="status"><strong>On the device:</strong> ${activity}</p>
        <a class="text-link" href=${links.work}>Show</a>`,
    );
  }
}
