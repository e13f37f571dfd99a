import { html, type TemplateResult } from 'lit';
import { type Owner, setValues } from '../../../../core/configfs/edit.ts';
import { pathIn } from '../../../../core/configfs/folders.ts';
import { randomMac } from '../../../../core/configfs/presets.ts';
import type { Attribute, Kind, Options } from '../../../../core/configfs/table/types.ts';
import { readValue } from '../../../../core/configfs/values.ts';
import { iconButton } from '../../../../ui/silica/widgets.ts';
import { input, lamp, type Row, row, select, textArea, type Wiring } from './controls.ts';
import type { Form } from './form.ts';
import { uncapitalised } from './wording.ts';

const UNSET: Options = [['', 'As it starts']];
/** Names are no longer than this. Paths and addresses are. */
const SHORT_TEXT_BYTES = 127;

/** The control that suits an attribute's kind. */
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
  const typed = { value, placeholder: initial, onInput: (next: string) => set(next, place) };
  const isLamp = kind.type === 'flag' && initial !== undefined && !readValue(kind, value).problem;

  const control = (wiring: Wiring): unknown => {
    const standard = readValue(kind, initial ?? '').value;
    const chosen = readValue(kind, value || (initial ?? '')).value ?? value;
    const choose = (next: string): void => set(next === standard ? '' : next);
    if (isLamp) return lamp(wiring, chosen === '1', (isOn) => choose(isOn ? '1' : '0'));
    const options = optionsOf(kind);
    if (options)
      return select(
        wiring,
        initial === undefined ? [...UNSET, ...options] : options,
        chosen,
        choose,
      );
    if (kind.type === 'bytes') return textArea(wiring, typed);
    if (kind.type !== 'mac')
      return input(wiring, {
        ...typed,
        suggestions: kind.type === 'number' ? kind.named : undefined,
      });
    return html`${input(wiring, { ...typed, placeholder: 'Random' })}
    ${iconButton('refresh', `Make up the ${uncapitalised(label)}`, () => set(randomMac(Math.random)))}`;
  };
  const help = since ? `${attribute.help} From Linux ${since}.` : attribute.help;
  return row(form, { place, label, name, help, shape: isLamp ? 'lamp' : shapeOf(kind) }, control);
}

function shapeOf(kind: Kind): Row['shape'] {
  if (kind.type === 'text') return kind.maxBytes > SHORT_TEXT_BYTES ? 'spread' : 'wide';
  if (kind.type === 'mac') return 'wide';
  return kind.type === 'bytes' ? 'spread' : undefined;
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

/** For a key that no table describes. */
export function plainAttribute(
  name: string,
  label: string,
  help: string,
  kind: Kind = { type: 'text', maxBytes: Infinity },
): Attribute {
  return { name, label, help, kind, initial: undefined };
}
