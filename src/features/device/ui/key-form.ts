import { html, nothing, type TemplateResult } from 'lit';
import { live } from 'lit/directives/live.js';
import { type ConfigFile, isOn } from '../../../core/sailfish/usb-moded/config-files.ts';
import {
  findKey,
  type KeySpec,
  SECTIONS,
  type SectionSpec,
} from '../../../core/sailfish/usb-moded/keys.ts';
import { toggle } from '../../../ui/silica/widgets.ts';
import { visibleText } from '../../../core/text/exact-text.ts';
import { valueForm } from './parts.ts';

/** `undefined` removes the key. */
export type SetValue = (section: string, key: string, value: string | undefined) => void;

/** A field for every key that the file can hold. Sections that it does not use are folded. */
export function keyForm({ kind, ini }: ConfigFile, set: SetValue): TemplateResult[] {
  const field = ({ name }: SectionSpec, { key, type, help, fallback }: KeySpec): TemplateResult => {
    const value = ini.get(name, key);
    if (type === 'flag')
      return toggle(
        visibleText(key),
        { value: isOn(value ?? fallback), set: (on) => set(name, key, on ? '1' : '0') },
        help,
      );
    return html`<label class="key-field">
      <span>${visibleText(key)}</span>
      <input
        autocomplete="off"
        autocapitalize="off"
        spellcheck="false"
        placeholder=${fallback ?? nothing}
        .value=${live(value ?? '')}
        @input=${({ target }: Event) => set(name, key, (target as HTMLInputElement).value || undefined)}
      />
      <small>${help}</small>
    </label>`;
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
    return html`<details class="disclosure" ?open=${kind !== 'settings' || ini.sections.has(name)}>
      <summary>${title} <small>[${name}]</small></summary>
      ${specs.map((spec) => field(section, spec))}
      ${open ? valueForm(`Another key, such as ${open.key}`, '', (key) => set(name, key, ini.get(name, key) ?? ''), 'Add') : nothing}
    </details>`;
  });
}
