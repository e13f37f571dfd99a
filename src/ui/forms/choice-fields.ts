// Fields whose value is chosen. Each shows `value`, so its owner renders again after `onChange`.
import { html, nothing, type TemplateResult } from 'lit';
import { live } from 'lit/directives/live.js';
import { repeat } from 'lit/directives/repeat.js';
import {
  ariaInvalid,
  description,
  descriptionId,
  type Field,
  fieldGroup,
  labelled,
  withId,
} from './field.ts';

export type Options<T, Label = string> = readonly (readonly [value: T, label: Label])[];

interface ChosenField<T> extends Field {
  readonly value: T;
  readonly onChange: (value: T) => unknown;
}

export function switchField(field: Omit<ChosenField<boolean>, 'layout' | 'after'>): TemplateResult {
  return withId(
    field,
    (id) =>
      html`<div class="form-switch ${field.className ?? ''}">
        <label>
          <input
            id=${id}
            type="checkbox"
            role="switch"
            aria-describedby=${descriptionId(id)}
            aria-invalid=${ariaInvalid(field)}
            ?disabled=${field.isDisabled}
            .checked=${live(field.value)}
            @change=${() => field.onChange(!field.value)}
          />
          <span>${field.label}</span>
        </label>
        ${description(field, id)}
      </div>`,
  );
}

interface SelectField<T> extends ChosenField<T> {
  readonly options: Options<T>;
  /** More options, under headings. */
  readonly groups?: readonly (readonly [heading: string, options: Options<T>])[];
}

/** A `value` that is none of the options is listed too, so that the field never shows another. */
export function selectField<T>(field: SelectField<T>): TemplateResult {
  const { value, groups = [] } = field;
  const grouped = groups.flatMap(([, options]) => options);
  const isListed = [...field.options, ...grouped].some(([each]) => each === value);
  const loose: Options<T> = isListed ? field.options : [...field.options, [value, String(value)]];
  const choose = ({ target }: Event): void => {
    const chosen = [...loose, ...grouped][(target as HTMLSelectElement).selectedIndex];
    if (chosen) field.onChange(chosen[0]);
  };
  const option = ([each, label]: Options<T>[number]): TemplateResult =>
    // prettier-ignore
    html`<option value=${typeof each === 'string' ? each : label} .selected=${live(each === value)}>${label}</option>`;
  return withId(field, (id) =>
    labelled(
      field,
      id,
      html`<select
        id=${id}
        aria-describedby=${descriptionId(id)}
        aria-invalid=${ariaInvalid(field)}
        ?disabled=${field.isDisabled}
        @change=${choose}
      >
        ${loose.map(option)}
        ${groups.map(([heading, options]) => html`<optgroup label=${heading}>${options.map(option)}</optgroup>`)}
      </select>`,
    ),
  );
}

interface Choices<T> {
  readonly options: Options<T, string | TemplateResult>;
}

/** One of a few options, all in view. */
export function choiceField<T>(field: ChosenField<T> & Choices<T>): TemplateResult {
  return choices(field, 'radio', (each) => each === field.value, field.onChange);
}

/** Any number of a few options, all in view. */
export function multiChoiceField<T>(field: ChosenField<readonly T[]> & Choices<T>): TemplateResult {
  const { value } = field;
  const flip = (one: T): unknown =>
    field.onChange(value.includes(one) ? value.filter((each) => each !== one) : [...value, one]);
  return choices(field, 'checkbox', (each) => value.includes(each), flip);
}

function choices<T>(
  field: Field & Choices<T>,
  type: 'radio' | 'checkbox',
  isChosen: (value: T) => boolean,
  onPress: (value: T) => unknown,
): TemplateResult {
  return withId(field, (id) =>
    fieldGroup(
      { ...field, id },
      html`<div class="form-choices">
        ${repeat(
          field.options,
          ([value]) => value,
          ([value, label]) =>
            html`<label class="choice">
              <input
                type=${type}
                name=${id}
                aria-invalid=${ariaInvalid(field)}
                .checked=${live(isChosen(value))}
                @change=${() => onPress(value)}
              />
              <span>${label}</span>
            </label>`,
        )}
        ${field.after ?? nothing}
      </div>`,
    ),
  );
}
