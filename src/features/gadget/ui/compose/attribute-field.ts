import type { TemplateResult } from 'lit';
import { type Owner, setValues } from '../../../../core/configfs/edit.ts';
import { pathIn } from '../../../../core/configfs/folders.ts';
import { randomMac } from '../../../../core/configfs/presets.ts';
import type { Attribute, Kind, Options } from '../../../../core/configfs/table/types.ts';
import { readValue } from '../../../../core/configfs/values.ts';
import { iconButton } from '../../../../ui/forms/button.ts';
import { selectField, switchField } from '../../../../ui/forms/choice-fields.ts';
import { textField } from '../../../../ui/forms/text-fields.ts';
import { shownName } from '../../shown-text.ts';
import type { Form } from './form.ts';
import { placedField } from './placed-field.ts';
import { uncapitalised } from './wording.ts';

/** Text that may be longer than this, such as a path, gets a line of its own. */
const SHORT_TEXT_BYTES = 127;

/** The field that suits an attribute's kind. */
export function attributeField(
  form: Form,
  owner: Owner,
  folder: string,
  attribute: Attribute,
): TemplateResult {
  const { name, label, kind, initial, since } = attribute;
  const path = pathIn(folder, name);
  const place = pathIn(owner.place, path);
  const value = owner.values.get(path) ?? '';
  const set = (next: string, typedAt?: string): void =>
    form.edit(setValues(owner, { [path]: next || undefined }), typedAt);
  const help = since ? `${attribute.help} From Linux ${since}.` : attribute.help;

  return placedField(form, { place, label, name, help }, (field) => {
    const standard = readValue(kind, initial ?? '').value;
    const chosen = readValue(kind, value || (initial ?? '')).value ?? value;
    const choose = (next: string): void => set(next === standard ? '' : next);
    if (kind.type === 'flag' && initial !== undefined && !readValue(kind, value).problem)
      return switchField({
        ...field,
        value: chosen === '1',
        onChange: (isOn) => choose(isOn ? '1' : '0'),
      });
    const known = optionsOf(kind);
    if (known) {
      const options: Options = initial === undefined ? [['', 'Default'], ...known] : known;
      // The field lists a value that is none of the options, and a file may have anything there.
      return selectField({ ...field, options, value: shownName(chosen), onChange: choose });
    }
    const isLong =
      kind.type === 'bytes' || (kind.type === 'text' && kind.maxBytes > SHORT_TEXT_BYTES);
    const generate = (): void => set(randomMac(Math.random));
    return textField({
      ...field,
      value,
      isCode: true,
      placeholder: initial,
      onInput: (next) => set(next, place),
      ...(isLong && { layout: undefined }),
      ...((kind.type === 'text' || kind.type === 'mac') && { className: 'wide-attribute' }),
      ...(kind.type === 'bytes' && { rows: value.length > 48 ? 4 : 1 }),
      ...(kind.type === 'number' && { suggestions: kind.named }),
      ...(kind.type === 'mac' && {
        placeholder: 'Random',
        after: iconButton('refresh', `Generate the ${uncapitalised(label)}`, generate),
      }),
    });
  });
}

function optionsOf(kind: Kind): Options | undefined {
  if (kind.type === 'flag')
    return [
      ['0', 'Off'],
      ['1', 'On'],
    ];
  if (kind.type === 'choice') return kind.options;
  return kind.type === 'number' && kind.named?.length === kind.max - kind.min + 1
    ? kind.named
    : undefined;
}

/** Describes a key that the table of functions does not have. */
export function plainAttribute(
  name: string,
  label: string,
  help: string,
  kind: Kind = { type: 'text', maxBytes: Infinity },
): Attribute {
  return { name, label, help, kind, initial: undefined };
}
