import { html, type TemplateResult } from 'lit';
import { selectField } from '../../../../ui/forms/choice-fields.ts';
import { numberField } from '../../../../ui/forms/text-fields.ts';
import { type SourceSinkOptions, RANGES } from '../../tester/options.ts';

const PATTERN_CHOICES = [
  ['gadget', 'The gadget’s'],
  ['zeros', 'Zeros'],
  ['mod63', 'mod63'],
  ['none', 'None'],
] as const;

export function sourceSinkOptions(
  options: SourceSinkOptions,
  onChange: (options: SourceSinkOptions) => void,
): TemplateResult {
  const number = (label: string, key: keyof typeof RANGES): TemplateResult =>
    numberField({
      label,
      layout: 'inline',
      value: options[key],
      range: RANGES[key],
      onChange: (value) => onChange({ ...options, [key]: value }),
    });
  return html`<details class="test-options">
    <summary>Settings</summary>
    ${selectField<SourceSinkOptions['pattern']>({ label: 'Pattern', layout: 'inline', options: PATTERN_CHOICES, value: options.pattern, onChange: (pattern) => onChange({ ...options, pattern }) })}
    ${number('Seconds each way', 'seconds')} ${number('Transfers in flight', 'inFlight')}
    ${number('KiB in a transfer', 'transferKibibytes')}
  </details>`;
}
