import { html, nothing, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import { keyed } from 'lit/directives/keyed.js';
import { formValues, passwordField } from '../../../ui/forms/fields.ts';
import { button, notice } from '../../../ui/silica/widgets.ts';
import { visibleText } from '../../../core/text/exact-text.ts';
import { DeviceElement } from './context.ts';

/** What the device's work waits for: a password, or a yes. */
@customElement('device-question')
export class QuestionForm extends DeviceElement {
  protected override render(): unknown {
    const { device } = this;
    const question = device && this.watch(device.questions.open);
    if (!question) return nothing;
    const { text, secretLabel, acceptLabel, isAlarming } = question;
    const submit = (event: Event): void => question.answer(formValues(event).password ?? '');
    const form: TemplateResult = html`<form class="asking" @submit=${submit}>
      ${notice(isAlarming ? 'error' : 'info', visibleText(text))}
      <div class="inset">
        ${secretLabel ? passwordField(secretLabel) : nothing}
        <div class="buttons">
          <button class="button primary">${acceptLabel}</button>
          ${button('Cancel', () => question.answer(undefined))}
        </div>
      </div>
    </form>`;
    return keyed(question, form);
  }

  protected override updated(): void {
    this.querySelector('form')?.scrollIntoView({ block: 'nearest' });
    this.querySelector('input')?.focus();
    this.recoverFocus();
  }
}
