import { html, nothing, type TemplateResult } from 'lit';
import { live } from 'lit/directives/live.js';
import { type PickedFile, takePickedFiles } from '../../platform/files.ts';
import { icon } from '../silica/icons.ts';

export interface TextField {
  readonly label: string;
  readonly value: string;
  readonly placeholder: string;
  readonly inputMode: 'url' | 'decimal' | 'text';
  /** What is wrong with the value, if anything. */
  readonly problem: string;
  readonly onInput: (value: string) => void;
  /** It gets the focus when its page opens. */
  readonly isFirst?: boolean;
}

export function textField(field: TextField): TemplateResult {
  return html`<label class="text-field">
    <input
      ?data-first-focus=${field.isFirst}
      inputmode=${field.inputMode}
      autocomplete="off"
      autocapitalize="off"
      spellcheck="false"
      placeholder=${field.placeholder}
      aria-invalid=${field.problem ? 'true' : nothing}
      .value=${live(field.value)}
      @input=${(event: Event) => field.onInput((event.target as HTMLInputElement).value)}
    />
    <small>${field.label}</small>
    <small class="problem" role="alert">${field.problem}</small>
  </label>`;
}

export interface SelectField<T> {
  readonly label: string;
  readonly options: readonly (readonly [value: T, label: string])[];
  readonly chosen: T;
  readonly onChoose: (value: T) => void;
}

/** A label and its value on one row, like Silica's combo box. */
export function selectField<T>({
  label,
  options,
  chosen,
  onChoose,
}: SelectField<T>): TemplateResult {
  const choose = ({ target }: Event): void => {
    const option = options[(target as HTMLSelectElement).selectedIndex];
    if (option) onChoose(option[0]);
  };
  return html`<label class="value-field">
    <span>${label}</span>
    <select aria-label=${label} @change=${choose}>
      ${options.map(([value, text]) => html`<option .selected=${live(value === chosen)}>${text}</option>`)}
    </select>
  </label>`;
}

export interface NumberField {
  readonly label: string;
  readonly value: number;
  readonly range: readonly [least: number, most: number];
  readonly suggestions?: readonly number[] | undefined;
  readonly onChange: (value: number) => void;
}

/** For a whole number. The browser says what is wrong with any other, which is not passed on. */
export function numberField({
  label,
  value,
  range,
  suggestions,
  onChange,
}: NumberField): TemplateResult {
  const change = ({ target }: Event): void => {
    const input = target as HTMLInputElement;
    if (input.reportValidity()) onChange(input.valueAsNumber);
  };
  const listId = `suggested-${label.replace(/\W/g, '-')}`;
  return html`${suggestions ? html`<datalist id=${listId}>${suggestions.map((each) => html`<option value=${each}></option>`)}</datalist>` : nothing}
    <label class="value-field">
      <span>${label}</span>
      <input
        type="number"
        list=${suggestions ? listId : nothing}
        required
        min=${range[0]}
        max=${range[1]}
        .value=${String(value)}
        @change=${change}
      />
    </label>`;
}

export function filePicker(
  label: string,
  kind: 'file' | 'files' | 'folder',
  onPick: (files: PickedFile[]) => unknown,
): TemplateResult {
  const pick = (event: Event): void => {
    const files = takePickedFiles(event.target as HTMLInputElement);
    if (files.length > 0) onPick(files);
  };
  return html`<label class="button file-picker">
    <input
      type="file"
      ?multiple=${kind === 'files'}
      ?webkitdirectory=${kind === 'folder'}
      @change=${pick}
    />
    ${icon(kind === 'folder' ? 'folder' : 'upload')}${label}
  </label>`;
}

export interface PlainField {
  readonly name: string;
  readonly label: string;
  readonly value?: string | undefined;
  readonly placeholder?: string;
  readonly isOptional?: boolean;
}

/** A field that keeps its own text until `formValues` reads it. Its form's `reset` brings `value` back. */
export function plainField(field: PlainField): TemplateResult {
  return html`<label class="text-field">
    <input
      name=${field.name}
      autocomplete="off"
      autocapitalize="off"
      spellcheck="false"
      placeholder=${field.placeholder ?? nothing}
      ?required=${!field.isOptional}
      .defaultValue=${field.value ?? ''}
      .value=${field.value ?? ''}
    />
    <small>${field.label}</small>
  </label>`;
}

/** Its name is `password`, and `formValues` empties it. */
export function passwordField(label: string, isRequired = true): TemplateResult {
  return html`<label class="text-field">
    <input type="password" name="password" autocomplete="off" ?required=${isRequired} />
    <small>${label}</small>
  </label>`;
}

/** Takes a form's submit event, and gives its fields' texts by name. */
export function formValues(event: Event): Partial<Record<string, string>> {
  event.preventDefault();
  const inputs = Array.from((event.target as Element).querySelectorAll('input'));
  const values = Object.fromEntries(inputs.map(({ name, value }) => [name, value]));
  for (const input of inputs) if (input.type === 'password') input.value = '';
  return values;
}
