// Fields whose value is typed.
import { html, nothing, type TemplateResult } from 'lit';
import { AsyncDirective, directive } from 'lit/async-directive.js';
import { live } from 'lit/directives/live.js';
import { ref } from 'lit/directives/ref.js';
import { type Unsubscribe, Watched } from '../../platform/watched.ts';
import type { Options } from './choice-fields.ts';
import { ariaInvalid, descriptionId, type Field, labelled, newFieldId } from './field.ts';
import { keptText } from './kept-text.ts';

type Control = HTMLInputElement | HTMLTextAreaElement;

export interface TextField extends Field {
  readonly value?: string | undefined;
  /** The key of its text among the values that `form` submits. */
  readonly name?: string | undefined;
  /** Keeps unsubmitted text under this key, which is unique in the app. See `keptText`. */
  readonly keep?: string | undefined;
  /** Called at each keystroke. Without `keep`, the field then shows only what `value` says. */
  readonly onInput?: ((text: string) => unknown) | undefined;
  /** Called on Enter or on leaving the field, if the text is valid. The field then shows `value`. */
  readonly onChange?: ((text: string) => unknown) | undefined;
  /** Says what is wrong with a text. Such a text is neither passed to `onChange` nor submitted. */
  readonly validate?: ((text: string) => string | undefined) | undefined;
  readonly onKeyDown?: ((event: KeyboardEvent) => unknown) | undefined;
  /** Makes it a field of several lines. */
  readonly rows?: number | undefined;
  readonly type?: 'text' | 'search' | 'date' | undefined;
  readonly inputMode?: 'text' | 'url' | 'email' | 'decimal' | undefined;
  readonly autocomplete?: 'name' | 'email' | undefined;
  readonly placeholder?: string | undefined;
  readonly suggestions?: Options<string> | undefined;
  readonly isRequired?: boolean | undefined;
  /** Shows the text in a fixed-width font. */
  readonly isCode?: boolean | undefined;
  /** Lets a phone's keyboard capitalise sentences. */
  readonly isProse?: boolean | undefined;
  /** It gets the focus when its page opens. */
  readonly isFirst?: boolean | undefined;
}

interface TypedField extends Omit<TextField, 'type'> {
  readonly type?: TextField['type'] | 'number' | 'password';
  readonly range?: readonly [least: number, most: number];
}

/** `form` sends this event to a control whose text it has handed over. The field then forgets it. */
export const SUBMITTED = 'submitted';

/** Holds the text that has been typed but not yet handed over, and why it was refused. */
class TypedFieldDirective extends AsyncDirective {
  private readonly id = newFieldId();
  private field: TypedField = { label: '' };
  private typed = new Watched<string | undefined>(undefined);
  private refusal = '';
  private unsubscribe: Unsubscribe | undefined;

  render(field: TypedField): TemplateResult {
    const { keep, name, value } = this.field;
    this.field = field;
    if (field.keep !== keep || field.name !== name || field.value !== value) {
      this.typed =
        field.keep === undefined
          ? new Watched<string | undefined>(undefined)
          : keptText(field.keep);
      // Text from before a reload gets no `change` event, so its problem is shown at once.
      const kept = this.typed.value;
      this.refusal = kept === undefined ? '' : (field.validate?.(kept) ?? '');
      this.disconnected();
    }
    if (this.isConnected) this.subscribe();
    return this.draw();
  }

  protected override disconnected(): void {
    this.unsubscribe?.();
    this.unsubscribe = undefined;
  }

  protected override reconnected(): void {
    this.subscribe();
    this.redraw();
  }

  private subscribe(): void {
    this.unsubscribe ??= this.typed.subscribe(() => this.redraw());
  }

  private redraw(): void {
    this.setValue(this.draw());
  }

  private readonly input = ({ target }: Event): void => {
    const { onInput, keep, value = '' } = this.field;
    const text = (target as Control).value;
    // Drawing here would put back the old `value` of an owner that has yet to render, and move the caret.
    this.refusal = '';
    if (!onInput || keep !== undefined) this.typed.set(text === value ? undefined : text);
    onInput?.(text);
  };

  private readonly change = ({ target }: Event): void => {
    const control = target as Control;
    const { onChange } = this.field;
    if (!onChange || !control.checkValidity()) return;
    onChange(control.value);
    this.forget();
  };

  private readonly forget = (): void => this.typed.set(undefined);

  /** Shows the reason under the field, in place of the browser's bubble, which soon goes away. */
  private readonly invalid = (event: Event): void => {
    event.preventDefault();
    this.refusal = (event.target as Control).validationMessage;
    this.redraw();
  };

  private draw(): TemplateResult {
    const field = { ...this.field, error: this.field.error || this.refusal };
    const id = field.id ?? this.id;
    const text = this.typed.value ?? field.value ?? '';
    const { suggestions, range } = field;
    const listId = `${id}-suggestions`;
    const problem = field.validate?.(text) ?? '';
    const validity = ref((control) => (control as Control | undefined)?.setCustomValidity(problem));
    const control = field.rows
      ? html`<textarea
          id=${id}
          name=${field.name ?? nothing}
          class=${field.isCode ? 'code' : nothing}
          rows=${field.rows}
          placeholder=${field.placeholder || nothing}
          autocomplete="off"
          autocapitalize=${field.isProse ? 'sentences' : 'off'}
          spellcheck="false"
          aria-describedby=${descriptionId(id)}
          aria-invalid=${ariaInvalid(field)}
          ?data-first-focus=${field.isFirst}
          ?required=${field.isRequired}
          ?disabled=${field.isDisabled}
          .value=${live(text)}
          @input=${this.input}
          @change=${this.change}
          @invalid=${this.invalid}
          @submitted=${this.forget}
          @keydown=${field.onKeyDown}
          ${validity}
        ></textarea>`
      : html`<input
            id=${id}
            name=${field.name ?? nothing}
            class=${field.isCode ? 'code' : nothing}
            type=${field.type ?? 'text'}
            inputmode=${field.inputMode ?? nothing}
            min=${range?.[0] ?? nothing}
            max=${range?.[1] ?? nothing}
            list=${suggestions ? listId : nothing}
            placeholder=${field.placeholder || nothing}
            autocomplete=${field.autocomplete ?? 'off'}
            autocapitalize=${field.isProse ? 'sentences' : 'off'}
            spellcheck="false"
            aria-describedby=${descriptionId(id)}
            aria-invalid=${ariaInvalid(field)}
            ?data-first-focus=${field.isFirst}
            ?required=${field.isRequired}
            ?disabled=${field.isDisabled}
            .value=${live(text)}
            @input=${this.input}
            @change=${this.change}
            @invalid=${this.invalid}
            @submitted=${this.forget}
            @keydown=${field.onKeyDown}
            ${validity}
          />${suggestions ? html`<datalist id=${listId}>${suggestions.map(([value, label]) => html`<option value=${value}>${label}</option>`)}</datalist>` : nothing}`;
    return labelled(field, id, control);
  }
}

const typedField = directive(TypedFieldDirective);

export function textField(field: TextField): TemplateResult {
  return html`${typedField(field)}`;
}

/** Its text is never stored, and `form` empties it as soon as it is submitted. */
export function passwordField(
  field: Field & Pick<TextField, 'name' | 'isRequired' | 'isFirst'>,
): TemplateResult {
  return html`${typedField({ name: 'password', ...field, type: 'password', keep: undefined })}`;
}

interface NumberField extends Field {
  readonly value: number;
  readonly range: readonly [least: number, most: number];
  readonly suggestions?: readonly number[] | undefined;
  /** Called on Enter or on leaving the field, with a whole number within the range. */
  readonly onChange: (value: number) => unknown;
}

export function numberField(field: NumberField): TemplateResult {
  return html`${typedField({
    ...field,
    type: 'number',
    isRequired: true,
    value: String(field.value),
    suggestions: field.suggestions?.map((each) => [String(each), '']),
    onChange: (text) => field.onChange(Number(text)),
  })}`;
}
