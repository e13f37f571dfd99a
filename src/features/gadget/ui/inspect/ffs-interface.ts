import { html, nothing, type TemplateResult } from 'lit';
import { hex, U8 } from '../../../../core/configfs/table/build.ts';
import { readValue } from '../../../../core/configfs/values.ts';
import { numberField, selectField, textField } from '../../../../ui/forms/fields.ts';
import { iconButton, toggle } from '../../../../ui/silica/widgets.ts';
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
  const text = (
    name: string,
    value: string,
    placeholder: string,
    onInput: (text: string) => void,
  ): TemplateResult =>
    textField({ label: name, value, placeholder, inputMode: 'text', problem: '', onInput });
  return html`<div class="form-card" role="group" aria-label=${label}>
    <div class="card-head">
      <h3>${label} <small>${classSummary(face.class, face.subclass)}</small></h3>
      ${iconButton('trash', `Remove ${label.toLowerCase()}`, card.remove)}
    </div>
    ${languages.map((language, at) =>
      text(
        languages.length > 1 ? `Name in ${LANGUAGES[language] ?? ''}` : 'Name',
        face.names[at] ?? '',
        face.names.find(Boolean) ?? 'None',
        (name) => change(renamed(face, at, name)),
      ),
    )}
    ${CODES.map(([key, name]) => byteField(name, face[key], (value) => change({ [key]: value })))}
    ${endpoints.map((endpoint, at) =>
      endpointFields(
        endpoint,
        at + 1,
        (changes) => change({ endpoints: replaced(endpoints, at, { ...endpoint, ...changes }) }),
        () => change({ endpoints: without(endpoints, at) }),
      ),
    )}
    ${addButton('Add an endpoint', () => change({ endpoints: [...endpoints, nextEndpoint(face)] }))}
    ${card.canBeAlternate ? toggle('Alternate setting', { value: face.isAlternate, set: (isAlternate) => change({ isAlternate }) }, 'Of the interface above') : nothing}
    ${toggle('DFU', { value: dfu !== undefined, set: (isOn) => change(withDfu(face, isOn)) }, 'Protocol 1 is runtime, and 2 is DFU mode. Needs Linux 6.12')}
    ${dfu ? dfuFields(dfu, (changes) => change({ dfu: { ...dfu, ...changes } })) : nothing}
    ${toggle('WinUSB', { value: winUsb !== undefined, set: (isOn) => change({ winUsb: isOn ? { guid: '' } : undefined }) }, 'Windows binds it with no driver file, if the gadget has OS descriptors on')}
    ${winUsb ? html`<div class="form-branch">${text('Device interface GUID', winUsb.guid, 'None', (guid) => change({ winUsb: { guid: guid.trim() } }))}</div>` : nothing}
  </div>`;
}

function byteField(
  label: string,
  value: number,
  onChange: (value: number) => void,
): TemplateResult {
  const change = ({ target }: Event): void => {
    const input = target as HTMLInputElement;
    const { value: read, problem } = readValue(hex(U8), input.value);
    input.setCustomValidity(
      problem ? `${label} ${problem}.` : read ? '' : 'Type a number, such as 0xff.',
    );
    if (input.reportValidity()) onChange(Number(read));
  };
  return html`<label class="value-field">
    <span>${label}</span>
    <input
      required
      title="0x00 to 0xff"
      spellcheck="false"
      .value=${hexNumber(value)}
      @change=${change}
    />
  </label>`;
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
  return html`<div class="ffs-row">
      ${selectField<Partial<FfsEndpoint>>({ label: `Endpoint ${number}`, options: TRANSFERS, chosen: chosen ?? {}, onChoose: change })}
      ${iconButton('trash', `Remove endpoint ${number}`, remove)}
    </div>
    ${
      type === 'bulk'
        ? nothing
        : html`<div class="form-branch">
            ${numberField({ label: 'Packet size', value: packetSize, range: [1, 1024], onChange: (value) => change({ packetSize: value }) })}
            ${numberField({ label: 'Interval, ms', value: intervalMs, range: [1, 255], onChange: (value) => change({ intervalMs: value }) })}
          </div>`
    }`;
}

function dfuFields(dfu: FfsDfu, change: Change<FfsDfu>): TemplateResult {
  return html`<div class="form-branch">
    ${DFU_ABILITIES.map(([key, label]) => toggle(label, { value: dfu[key], set: (value) => change({ [key]: value }) }))}
    ${numberField({ label: 'Detach time-out, ms', value: dfu.detachTimeoutMs, range: [0, 0xffff], onChange: (detachTimeoutMs) => change({ detachTimeoutMs }) })}
    ${numberField({ label: 'Transfer size', value: dfu.transferSize, range: [1, 0xffff], onChange: (transferSize) => change({ transferSize }) })}
  </div>`;
}
