import { msg } from '@lit/localize';
import type { TemplateResult } from 'lit';
import { button } from '../../../ui/forms/button.ts';
import { form } from '../../../ui/forms/form.ts';
import { textField } from '../../../ui/forms/text-fields.ts';

interface ValueForm {
  readonly label: string;
  /** Unique among the device's fields. What is typed is kept under it until it is submitted. */
  readonly key: string;
  /** The field shows this again once it has been submitted, whether or not that has changed it. */
  readonly value?: string;
  readonly action?: string;
  readonly isOptional?: boolean;
  readonly onSubmit: (value: string) => unknown;
}

/** One field, with a button that submits it. */
export function valueForm(options: ValueForm): TemplateResult {
  const { label, key, value, action = msg('Set'), isOptional, onSubmit } = options;
  return form(
    { onSubmit: ({ typed = '' }) => onSubmit(typed.trim()) },
    textField({
      label,
      value,
      name: 'typed',
      keep: `device.${key}`,
      validate: (text) => (isOptional || text.trim() ? undefined : msg('Fill this in first.')),
      after: button(action, 'submit', { name: `${action}: ${label}` }),
    }),
  );
}
