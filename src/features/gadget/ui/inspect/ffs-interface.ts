import { html, nothing, type TemplateResult } from 'lit';
import { hex, U8 } from '../../../../core/configfs/table/build.ts';
import { readValue } from '../../../../core/configfs/values.ts';
import { iconButton } from '../../../../ui/forms/button.ts';
import { selectField, switchField } from '../../../../ui/forms/choice-fields.ts';
import { numberField, textField } from '../../../../ui/forms/text-fields.ts';
import { classSummary } from '../../../../core/usb/decode/layouts/class-names.ts';
import { LANGUAGES } from '../../../../core/usb/decode/layouts/strings.ts';
import { hexNumber } from '../../../../core/usb/decode/numbers.ts';
import type { FfsDfu, FfsEndpoint, FfsInterface } from '../../../../core/usb/ffs/function.ts';
import {
  type Change,
  nextEndpoint,
  renamed,
  replaced,
  withDfu,
  without,
} from '../../inspect/ffs-edits.ts';
import { addButton } from '../parts.ts';

interface InterfaceCard {
  readonly label: string;
  readonly languages: readonly number[];
  readonly canBeAlternate: boolean;
  readonly change: Change<FfsInterface>;
  readonly remove: () => void;
}

const CODES = [
  ['class', 'Class'],
  ['subclass', 'Subclass'],
  ['protocol', 'Protocol'],
] as const;

const TRANSFERS = (['bulk', 'interrupt', 'isochronous'] as const).flatMap((type) =>
  (['in', 'out'] as const).map(
    (direction) => [{ type, direction }, `${type} ${direction.toUpperCase()}`] as const,
  ),
);

const DFU_ABILITIES = [
  ['canDownload', 'Takes firmware'],
  ['canUpload', 'Gives firmware back'],
  ['answersAfterManifesting', 'Still answers after installing'],
  ['detachesByItself', 'Detaches without a reset'],
] as const;

export function interfaceCard(face: FfsInterface, card: InterfaceCard): TemplateResult {
  const { label, languages, change } = card;
  const { endpoints, dfu, winUsb } = face;
  return html`<div class="form-card" role="group" aria-label=${label}>
    <div class="card-head">
      <h3>${label} <small>${classSummary(face.class, face.subclass)}</small></h3>
      ${iconButton('trash', `Remove ${label.toLowerCase()}`, card.remove)}
    </div>
    ${languages.map((language, at) =>
      textField({
        label: languages.length > 1 ? `Name in ${LANGUAGES[language] ?? ''}` : 'Name',
        value: face.names[at] ?? '',
        placeholder: face.names.find(Boolean) ?? 'None',
        onInput: (name) => change(renamed(face, at, name)),
      }),
    )}
    <div class="form-row ffs-codes">
      ${CODES.map(([key, name]) => byteField(name, face[key], (value) => change({ [key]: value })))}
    </div>
    ${endpoints.map((endpoint, at) =>
      endpointFields(
        endpoint,
        at + 1,
        (changes) => change({ endpoints: replaced(endpoints, at, { ...endpoint, ...changes }) }),
        () => change({ endpoints: without(endpoints, at) }),
      ),
    )}
    ${addButton('Add an endpoint', () => change({ endpoints: [...endpoints, nextEndpoint(face)] }))}
    ${card.canBeAlternate ? switchField({ label: 'Alternate setting', help: 'Of the interface above', value: face.isAlternate, onChange: (isAlternate) => change({ isAlternate }) }) : nothing}
    ${switchField({ label: 'DFU', help: 'Protocol 1 is runtime, and 2 is DFU mode. Needs Linux 6.12', value: dfu !== undefined, onChange: (isOn) => change(withDfu(face, isOn)) })}
    ${dfu ? dfuFields(dfu, (changes) => change({ dfu: { ...dfu, ...changes } })) : nothing}
    ${switchField({ label: 'WinUSB', help: 'Windows binds it with no driver file, if the gadget has OS descriptors on', value: winUsb !== undefined, onChange: (isOn) => change({ winUsb: isOn ? { guid: '' } : undefined }) })}
    ${winUsb ? html`<div class="form-branch">${textField({ label: 'Device interface GUID', value: winUsb.guid, placeholder: 'None', isCode: true, onInput: (guid) => change({ winUsb: { guid: guid.trim() } }) })}</div>` : nothing}
  </div>`;
}

function byteField(
  label: string,
  value: number,
  onChange: (value: number) => void,
): TemplateResult {
  const validate = (text: string): string | undefined => {
    const { value: read, problem } = readValue(hex(U8), text);
    return problem ? `${label} ${problem}.` : read ? undefined : 'Type a number, such as 0xff.';
  };
  return textField({
    label,
    value: hexNumber(value),
    isCode: true,
    validate,
    onChange: (text) => onChange(Number(readValue(hex(U8), text).value)),
  });
}

function endpointFields(
  endpoint: FfsEndpoint,
  number: number,
  change: Change<FfsEndpoint>,
  remove: () => void,
): TemplateResult {
  const { type, direction, packetSize, intervalMs } = endpoint;
  const chosen = TRANSFERS.find(
    ([each]) => each.type === type && each.direction === direction,
  )?.[0];
  return html`${selectField<Partial<FfsEndpoint>>({
    label: `Endpoint ${number}`,
    layout: 'inline',
    className: 'ffs-choice',
    options: TRANSFERS,
    value: chosen ?? {},
    onChange: change,
    after: iconButton('trash', `Remove endpoint ${number}`, remove),
  })}
  ${
    type === 'bulk'
      ? nothing
      : html`<div class="form-branch">
          ${numberField({ layout: 'inline', label: 'Packet size', value: packetSize, range: [1, 1024], onChange: (value) => change({ packetSize: value }) })}
          ${numberField({ layout: 'inline', label: 'Interval, ms', value: intervalMs, range: [1, 255], onChange: (value) => change({ intervalMs: value }) })}
        </div>`
  }`;
}

function dfuFields(dfu: FfsDfu, change: Change<FfsDfu>): TemplateResult {
  return html`<div class="form-branch">
    ${DFU_ABILITIES.map(([key, label]) => switchField({ label, value: dfu[key], onChange: (isOn) => change({ [key]: isOn }) }))}
    ${numberField({ layout: 'inline', label: 'Detach time-out, ms', value: dfu.detachTimeoutMs, range: [0, 0xffff], onChange: (detachTimeoutMs) => change({ detachTimeoutMs }) })}
    ${numberField({ layout: 'inline', label: 'Transfer size', value: dfu.transferSize, range: [1, 0xffff], onChange: (transferSize) => change({ transferSize }) })}
  </div>`;
}
