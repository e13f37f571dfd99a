import { html, nothing, type TemplateResult } from 'lit';
import { SUBMITTED } from './text-fields.ts';

interface Form {
  /**
   * Gets the texts of the fields that have a `name`, once all are valid. The fields then forget what
   * was typed, unless it returns or resolves to `false`, or fails. Passwords are forgotten at once.
   */
  readonly onSubmit: (values: Partial<Record<string, string>>) => unknown;
  readonly className?: string;
}

export function form({ onSubmit, className }: Form, content: unknown): TemplateResult {
  const submit = async (event: Event): Promise<void> => {
    event.preventDefault();
    const element = event.currentTarget as HTMLFormElement;
    const controls = Array.from(
      element.querySelectorAll<HTMLInputElement>('input, textarea, select'),
    );
    if (!element.checkValidity()) return controls.find(({ validity }) => !validity.valid)?.focus();
    const texts = new Map(controls.map((control) => [control, control.value]));
    const named = controls
      .filter(({ name }) => name)
      .map(({ name, value }) => [name, value] as const);
    for (const control of controls) if (control.type === 'password') forget(control);
    if ((await onSubmit(Object.fromEntries(named))) === false) return;
    // Text that was typed while the submission was under way has not been submitted.
    for (const control of controls) if (control.value === texts.get(control)) forget(control);
  };
  return html`<form class=${className ?? nothing} novalidate @submit=${submit}>${content}</form>`;
}

function forget(control: Element): void {
  control.dispatchEvent(new Event(SUBMITTED));
}
