// A row is a label, a control, its help, and what the other clients would make of its value.
import { html, nothing, type TemplateResult } from 'lit';
import { live } from 'lit/directives/live.js';
import { findKey } from '../../../../core/chum/metadata-keys.ts';
import type { MetadataFinding } from '../../../../core/spectacle/metadata/checks/subject.ts';
import type { FieldName } from '../../../../core/spectacle/metadata/fields.ts';
import type { Form } from './form.ts';

export interface Row {
  readonly name: FieldName;
  readonly label: string;
  readonly help: string;
}

export type Options = readonly (readonly [value: string, label: string])[];

const valueOf = ({ target }: Event): string => (target as HTMLInputElement).value;

export function textRow(form: Form, row: Row, placeholder = ''): TemplateResult {
  const { name } = row;
  const [value = ''] = form.values(name);
  return single(
    form,
    row,
    input(name, {
      id: `chum-${name}`,
      value,
      placeholder,
      onInput: (typed) => form.set(name, [typed]),
    }),
  );
}

/** A value that is none of the options is shown as it is. */
export function selectRow(form: Form, row: Row, options: Options): TemplateResult {
  const { name } = row;
  const [chosen = ''] = form.values(name);
  const all = options.some(([value]) => value === chosen)
    ? options
    : [...options, [chosen, chosen] as const];
  return single(
    form,
    row,
    html`<select
      id=${`chum-${name}`}
      aria-describedby=${`chum-${name}-help`}
      @change=${(event: Event) => form.set(name, [valueOf(event)])}
    >
      ${all.map(([value, label]) => html`<option value=${value} .selected=${live(value === chosen)}>${label}</option>`)}
    </select>`,
  );
}

/** For several controls under one name. */
export function groupRow(form: Form, row: Row, controls: unknown): TemplateResult {
  return html`<fieldset class="chum-row" aria-describedby=${`chum-${row.name}-help`}>
    <legend>${row.label} ${keyName(row)}</legend>
    ${controls} ${help(form, row)}
  </fieldset>`;
}

interface Input {
  readonly id?: string;
  readonly label?: string;
  readonly value: string;
  readonly placeholder: string;
  readonly onInput: (value: string) => void;
}

export function input(
  name: FieldName,
  { id, label, value, placeholder, onInput }: Input,
): TemplateResult {
  const isAddress = findKey(name)?.shape !== 'text';
  return html`<input
    id=${id ?? nothing}
    aria-label=${label ?? nothing}
    aria-describedby=${id ? `${id}-help` : nothing}
    inputmode=${isAddress ? 'url' : 'text'}
    placeholder=${placeholder || (isAddress ? 'https://' : nothing)}
    autocomplete="off"
    autocapitalize=${isAddress ? 'off' : 'sentences'}
    spellcheck="false"
    .value=${live(value)}
    @input=${(event: Event) => onInput(valueOf(event))}
  />`;
}

function single(form: Form, row: Row, control: TemplateResult): TemplateResult {
  return html`<div class="chum-row">
    <div><label for=${`chum-${row.name}`}>${row.label}</label> ${keyName(row)}</div>
    ${control} ${help(form, row)}
  </div>`;
}

function keyName({ name, label }: Row): unknown {
  return name === label ? nothing : html`<code aria-hidden="true">${name}</code>`;
}

function help(form: Form, { name, help: text }: Row): TemplateResult {
  const { typed, built, macros } = form.fields;
  const [value = ''] = typed.get(name) ?? [];
  const [expanded = value] = built.get(name) ?? [];
  const isExpanded = macros.size > 0 && value.includes('%') && expanded !== value;
  return html`<div class="chum-help" id=${`chum-${name}-help`}>
    ${form.findings.filter(({ key }) => key === name).map((finding) => remark(form, finding))}
    <p>${isExpanded ? html`Builds as <code>${expanded}</code>` : text}</p>
  </div>`;
}

function remark(form: Form, finding: MetadataFinding): TemplateResult {
  const { severity, message, edit: fix } = finding;
  return html`<p class="chum-remark" data-severity=${severity}>
    ${message}
    ${fix ? html`<button type="button" class="text-link" @click=${() => form.fix(finding)}>${fix.label}</button>` : nothing}
  </p>`;
}
