// The form's rows: a label, a control, its help and what is wrong with it.
import { html, nothing, type TemplateResult } from 'lit';
import { guard } from 'lit/directives/guard.js';
import { live } from 'lit/directives/live.js';
import type { Options } from '../../../../core/configfs/table/types.ts';
import { shownName, shownPassage } from '../../shown-text.ts';
import { fixButtons } from './findings.ts';
import type { Form } from './form.ts';

export interface Row {
  readonly place: string;
  readonly label: string;
  /** Its name in configfs or in the file. */
  readonly name: string;
  readonly help: string;
  /** A `spread` control gets a line of its own, a `wide` one only on a narrow card, and a `lamp` never. */
  readonly shape?: 'spread' | 'wide' | 'lamp' | undefined;
}

/** What ties a control to its row. */
export interface Wiring {
  readonly id: string;
  readonly isWrong: boolean;
}

export function row(
  { findings, edit }: Form,
  { place, label, name, help, shape }: Row,
  control: (wiring: Wiring) => unknown,
): TemplateResult {
  const own = findings.filter((finding) => finding.place === place);
  const id = `gadget:${place.replace(/\s/g, '_')}`;
  return html`<div class="attribute ${shape ?? ''}" data-place=${place}>
    <label for=${id}
      >${label}
      ${label.toLowerCase() === name ? nothing : html`<code>${shownName(name)}</code>`}</label
    >
    <div class="control">
      ${control({ id, isWrong: own.some(({ severity }) => severity === 'error') })}
    </div>
    <small id=${`${id}:help`}>
      ${own.map(({ severity, message }) => html`<strong data-severity=${severity}>${shownPassage(message)}</strong> `)}${help}
    </small>
    ${own.map(({ fix, otherFix }) => (otherFix ? html`<div class="buttons">${fixButtons([fix, otherFix], edit)}</div>` : nothing))}
  </div>`;
}

interface Typed {
  readonly value: string;
  readonly placeholder?: string | undefined;
  readonly suggestions?: Options | undefined;
  readonly onInput: (value: string) => void;
}

const valueOf = ({ target }: Event): string => (target as HTMLInputElement).value;

export function input(
  { id, isWrong }: Wiring,
  { value, placeholder, suggestions, onInput }: Typed,
): TemplateResult {
  return html`<input
      id=${id}
      aria-describedby=${`${id}:help`}
      aria-invalid=${isWrong ? 'true' : nothing}
      list=${suggestions ? `${id}:list` : nothing}
      placeholder=${placeholder || nothing}
      autocomplete="off"
      autocapitalize="off"
      spellcheck="false"
      .value=${live(value)}
      @input=${(event: Event) => onInput(valueOf(event))}
    />${suggestions ? html`<datalist id=${`${id}:list`}>${suggestions.map(([each, label]) => html`<option value=${each}>${label}</option>`)}</datalist>` : nothing}`;
}

export function textArea({ id, isWrong }: Wiring, { value, onInput }: Typed): TemplateResult {
  return html`<textarea
    id=${id}
    aria-describedby=${`${id}:help`}
    aria-invalid=${isWrong ? 'true' : nothing}
    rows=${value.length > 48 ? 4 : 1}
    autocapitalize="off"
    spellcheck="false"
    .value=${live(value)}
    @input=${(event: Event) => onInput(valueOf(event))}
  ></textarea>`;
}

/** A value that is none of the options is shown as it is. */
export function select(
  { id, isWrong }: Wiring,
  options: Options,
  chosen: string,
  onChoose: (value: string) => void,
): TemplateResult {
  const all = options.some(([value]) => value === chosen)
    ? options
    : [...options, [chosen, shownName(chosen)] as const];
  return html`<select
    id=${id}
    aria-describedby=${`${id}:help`}
    aria-invalid=${isWrong ? 'true' : nothing}
    @change=${(event: Event) => onChoose(valueOf(event))}
  >
    ${all.map(([value, label]) => html`<option value=${value} .selected=${live(value === chosen)}>${label}</option>`)}
  </select>`;
}

export function lamp(
  { id }: Wiring,
  isOn: boolean,
  onSwitch: (isOn: boolean) => void,
): TemplateResult {
  return html`<span class="toggle">
    <input
      id=${id}
      type="checkbox"
      role="switch"
      aria-describedby=${`${id}:help`}
      .checked=${live(isOn)}
      @change=${() => onSwitch(!isOn)}
    />
  </span>`;
}

/** A folder's name. It changes only to one that has no problem; the browser tells of any other. */
export function nameInput(
  label: string,
  name: string,
  problemOf: (name: string) => string | undefined,
  onRename: (name: string) => void,
): TemplateResult {
  const change = ({ target }: Event): void => {
    const field = target as HTMLInputElement;
    const wanted = field.value.trim();
    field.setCustomValidity(problemOf(wanted) ?? '');
    if (field.reportValidity() && wanted !== name) onRename(wanted);
  };
  return html`<input
    class="folder-name"
    aria-label=${label}
    title=${label}
    autocomplete="off"
    autocapitalize="off"
    spellcheck="false"
    .value=${name}
    @change=${change}
  />`;
}

/** It starts open if there is cause, and from then on is the user's to open and close. */
export function fold(summary: string, startsOpen: boolean, content: unknown): TemplateResult {
  return html`<details class="more" .open=${guard([], () => startsOpen)}>
    <summary>${summary}</summary>
    ${content}
  </details>`;
}
