// The fields of the metadata form, each bound to one key of the block.
import { html, nothing, type TemplateResult } from 'lit';
import { findKey } from '../../../../core/chum/metadata-keys.ts';
import { CATEGORY_GROUPS } from '../../../../core/spectacle/metadata/categories.ts';
import type { MetadataDiagnostic } from '../../../../core/spectacle/metadata/checks/checker.ts';
import type { FieldName, Fields } from '../../../../core/spectacle/metadata/fields.ts';
import { diagnosticList } from '../../../../ui/diagnostics/diagnostic-list.ts';
import { iconButton } from '../../../../ui/forms/button.ts';
import { multiChoiceField, type Options, selectField } from '../../../../ui/forms/choice-fields.ts';
import { type Field, fieldGroup } from '../../../../ui/forms/field.ts';
import { textField } from '../../../../ui/forms/text-fields.ts';

/** The metadata of one package, as the fields read and change it. */
export interface Form {
  readonly packageName: string;
  readonly fields: Fields;
  readonly diagnostics: readonly MetadataDiagnostic[];
  /** A key's values as last typed, with the spaces and empty rows that the file does not keep. */
  readonly values: (name: FieldName) => readonly string[];
  readonly set: (name: FieldName, values: readonly string[]) => void;
  readonly fix: (diagnostic: MetadataDiagnostic) => void;
}

export interface Key {
  readonly name: FieldName;
  readonly label: string;
  readonly help: string;
}

const MAIN_CATEGORIES = CATEGORY_GROUPS.flatMap(({ main }) => main);
const optionsOf = (names: Iterable<string>): Options<string> =>
  Array.from(names, (name) => [name, name]);
const SUBCATEGORIES = CATEGORY_GROUPS.filter(({ sub }) => sub.length > 0).map(
  ({ title, sub }) => [title, optionsOf(sub)] as const,
);

export function keyText(form: Form, key: Key, placeholder = ''): TemplateResult {
  const isAddress = findKey(key.name)?.shape !== 'text';
  return textField({
    ...fieldOf(form, key),
    value: form.values(key.name)[0],
    inputMode: isAddress ? 'url' : 'text',
    isProse: !isAddress,
    placeholder: isAddress ? 'https://' : placeholder,
    onInput: (typed) => form.set(key.name, [typed]),
  });
}

export function keySelect(form: Form, key: Key, options: Options<string>): TemplateResult {
  return selectField({
    ...fieldOf(form, key),
    options,
    value: form.values(key.name)[0] ?? '',
    onChange: (chosen) => form.set(key.name, [chosen]),
  });
}

/** The main categories are always in view. Subcategories are added from a list. */
export function categoriesField(form: Form, key: Key): TemplateResult {
  const value = form.values(key.name);
  const set = (names: readonly string[]): void => form.set(key.name, names);
  return multiChoiceField({
    ...fieldOf(form, key),
    options: optionsOf(new Set([...MAIN_CATEGORIES, ...value])),
    value,
    onChange: set,
    after: selectField({
      label: 'Add a subcategory',
      layout: 'bare',
      options: [['', 'Add a subcategory…']],
      groups: SUBCATEGORIES,
      value: '',
      onChange: (name) => set(value.includes(name) ? [...value] : [...value, name]),
    }),
  });
}

/** There is always one empty row more, in which the next address is typed. */
export function screenshotsField(form: Form, key: Key): TemplateResult {
  const values = form.values(key.name);
  const rows = values[values.length - 1] === '' ? values : [...values, ''];
  const splice = (start: number, count: number, ...put: string[]): void =>
    form.set(key.name, [...rows.slice(0, start), ...put, ...rows.slice(start + count)]);
  const row = (value: string, at: number): TemplateResult => {
    const moveUp = (): void => splice(at - 1, 2, value, rows[at - 1] ?? '');
    const buttons = [
      iconButton('up', `Move screenshot ${at + 1} up`, moveUp, { isDisabled: at === 0 }),
      iconButton('close', `Remove screenshot ${at + 1}`, () => splice(at, 1)),
    ];
    return textField({
      label: `Screenshot ${at + 1}`,
      layout: 'bare',
      value,
      inputMode: 'url',
      placeholder: at > 0 ? 'Another address' : 'https://',
      // Several addresses that are pasted at once get a row each.
      onInput: (typed) => splice(at, 1, ...typed.split(/ (?=https?:\/\/)/)),
      after: at < rows.length - 1 ? buttons : nothing,
    });
  };
  return fieldGroup({ ...fieldOf(form, key), className: 'chum-fields' }, rows.map(row));
}

/** The help names the key as the file spells it, and shows what a value with macros builds as. */
function fieldOf(form: Form, { name, label, help }: Key): Field {
  const { typed, built, macros } = form.fields;
  const [value = ''] = typed.get(name) ?? [];
  const [expanded = value] = built.get(name) ?? [];
  const isExpanded = macros.size > 0 && value.includes('%') && expanded !== value;
  const own = form.diagnostics.filter(({ key }) => key === name);
  const list = (): TemplateResult =>
    diagnosticList(
      own.map((each) => ({ ...each, fix: each.edit, source: each })),
      { hidesSummary: true, locationName: () => '', onFix: ({ source }) => form.fix(source) },
    );
  return {
    label,
    notes: own.length > 0 ? list() : nothing,
    help: html`${name === label ? nothing : html`<code>${name}:</code>`}
    ${isExpanded ? html`Builds as <code>${expanded}</code>` : help}`,
  };
}
