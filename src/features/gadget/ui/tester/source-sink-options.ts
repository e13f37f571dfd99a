import { html, type TemplateResult } from 'lit';
import { numberField, selectField } from '../../../../ui/forms/fields.ts';
import { type Options, RANGES } from '../../tester/options.ts';

const PATTERN_CHOICES = [
  ['gadget', 'The gadget’s'],
  ['zeros', 'Zeros'],
  ['mod63', 'mod63'],
  ['none', 'None'],
] as const;

export function sourceSinkOptions(
  options: Options,
  onChange: (options: Options) => void,
): TemplateResult {
  const number = (label: string, key: keyof typeof RANGES): TemplateResult =>
    numberField({
      label,
      value: options[key],
      range: RANGES[key],
      onChange: (value) => onChange({ ...options, [key]: value }),
    });
  return html`<details class="test-options">
    <summary>Settings</summary>
    ${selectField<Options['pattern']>({ label: 'Pattern', options: PATTERN_CHOICES, chosen: options.pattern, onChoose: (pattern) => onChange({ ...options, pattern }) })}
    ${number('Seconds each way', 'seconds')} ${number('Transfers in flight', 'inFlight')}
    ${number('KiB in a transfer', 'transferKibibytes')}
  </details>`;
}
