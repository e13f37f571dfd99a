// Pieces that several of the device's pages draw.
import { html, nothing, type TemplateResult } from 'lit';
import { formValues, plainField } from '../../../ui/forms/fields.ts';
import { icon } from '../../../ui/silica/icons.ts';
import { steady } from '../../../ui/silica/late-notices.ts';
import { iconButton, notice } from '../../../ui/silica/widgets.ts';
import { visibleText } from '../../../core/text/exact-text.ts';
import type { Read } from '../reading.ts';

export function asking(stop?: () => void): TemplateResult {
  return html`<div class="notice busy" role="status" ${steady()}>
    ${icon('refresh')}
    <p>Asking the device…</p>
    ${stop ? html`<div class="notice-actions">${iconButton('close', 'Stop asking', stop)}</div>` : nothing}
  </div>`;
}

/** The answer, or why there is none yet. */
export function answerOf<T>(
  { value, problem, stop }: Omit<Read<T>, 'isStale'>,
  retry: () => void,
  render: (value: T) => unknown,
): unknown {
  if (value !== undefined) return render(value);
  return problem === undefined
    ? asking(stop)
    : notice('error', visibleText(problem, '\n'), iconButton('refresh', 'Try again', retry));
}

/** One value, with a button that sets it. The field shows what was typed only once that is the `value`. */
export function valueForm(
  label: string,
  value: string,
  onSet: (value: string) => void,
  action = 'Set',
  isOptional = false,
): TemplateResult {
  const submit = (event: Event): void => {
    const typed = formValues(event).value?.trim() ?? '';
    (event.target as HTMLFormElement).reset();
    onSet(typed);
  };
  return html`<form class="value-form" @submit=${submit}>
    ${plainField({ name: 'value', label, value, isOptional })}
    <button class="button" aria-label=${`${action}: ${label}`}>${action}</button>
  </form>`;
}
