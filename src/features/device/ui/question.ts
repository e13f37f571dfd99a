import { msg } from '@lit/localize';
import { html, nothing } from 'lit';
import { customElement } from 'lit/decorators.js';
import { keyed } from 'lit/directives/keyed.js';
import { visibleText } from '../../../core/text/exact-text.ts';
import { button } from '../../../ui/forms/button.ts';
import { form } from '../../../ui/forms/form.ts';
import { passwordField } from '../../../ui/forms/text-fields.ts';
import { SilicaElement } from '../../../ui/silica/element.ts';
import { notice } from '../../../ui/silica/widgets.ts';
import { DeviceController } from './controller.ts';

/** The question that a job is waiting on: a password, or a confirmation. */
@customElement('device-question')
export class DeviceQuestion extends SilicaElement {
  private readonly page = new DeviceController(this);
  protected override render(): unknown {
    const { device } = this.page;
    const question = device && this.watch(device.questions.open);
    if (!question) return nothing;
    const { text, secretLabel, acceptLabel, isAlarming } = question;
    return keyed(
      question,
      form(
        { onSubmit: ({ password = '' }) => question.answer(password) },
        html`${notice(isAlarming ? 'error' : 'info', visibleText(text))}
          <div class="inset">
            ${secretLabel ? passwordField({ label: secretLabel }) : nothing}
            <div class="buttons">
              ${button(acceptLabel, 'submit', { variant: 'primary' })}
              ${button(msg('Cancel'), () => question.answer(undefined))}
            </div>
          </div>`,
      ),
    );
  }

  protected override updated(): void {
    this.querySelector('form')?.scrollIntoView({ block: 'nearest' });
    this.querySelector('input')?.focus();
    this.recoverFocus();
  }
}

declare global {
  interface HTMLElementTagNameMap {
    'device-question': DeviceQuestion;
  }
}
