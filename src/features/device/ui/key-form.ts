import { msg, str } from '@lit/localize';
import { html, nothing, type TemplateResult } from 'lit';
import { type ConfigFile, isOn } from '../../../core/sailfish/usb-moded/config-files.ts';
import {
  findKey,
  type KeySpec,
  SECTIONS,
  type SectionSpec,
} from '../../../core/sailfish/usb-moded/keys.ts';
import { visibleText } from '../../../core/text/exact-text.ts';
import { switchField } from '../../../ui/forms/choice-fields.ts';
import { textField } from '../../../ui/forms/text-fields.ts';
import { valueForm } from './value-form.ts';

/** `undefined` removes the key. */
type SetValue = (section: string, key: string, value: string | undefined) => void;

/** A field for every key that the file can hold. Sections that it does not use are folded. */
export function keyForm({ path, kind, ini }: ConfigFile, set: SetValue): TemplateResult[] {
  const field = ({ name }: SectionSpec, { key, type, help, fallback }: KeySpec): TemplateResult => {
    const [label, value] = [visibleText(key), ini.get(name, key)];
    return type === 'flag'
      ? switchField({
          label,
          help,
          value: isOn(value ?? fallback),
          onChange: (on) => set(name, key, on ? '1' : '0'),
        })
      : textField({
          label,
          help,
          value,
          placeholder: fallback,
          isCode: true,
          onInput: (text) => set(name, key, text || undefined),
        });
  };
  return SECTIONS[kind].flatMap((section) => {
    const { name, title, keys, open } = section;
    const named = ini
      .section(name)
      .flatMap(({ key }) =>
        keys.some((spec) => spec.key === key) ? [] : (findKey(section, key) ?? []),
      );
    const specs = [...keys.filter(({ isDead }) => !isDead), ...named];
    if (specs.length === 0 && !open) return [];
    const adding =
      open &&
      valueForm({
        label: msg(str`Another key, such as ${open.key}`),
        key: `new-key.${path}.${name}`,
        action: msg('Add'),
        onSubmit: (key) => set(name, key, ini.get(name, key) ?? ''),
      });
    return html`<details class="disclosure" ?open=${kind !== 'settings' || ini.sections.has(name)}>
      <summary>${title} <small>[${name}]</small></summary>
      ${specs.map((spec) => field(section, spec))} ${adding ?? nothing}
    </details>`;
  });
}
