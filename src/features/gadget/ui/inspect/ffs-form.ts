import { html, nothing, type TemplateResult } from 'lit';
import { numberField, selectField } from '../../../../ui/forms/fields.ts';
import { iconButton, section, toggle } from '../../../../ui/silica/widgets.ts';
import { LANGUAGES } from '../../../../core/usb/decode/layouts/strings.ts';
import { type FfsFunction, interfaceLabels } from '../../../../core/usb/ffs/function.ts';
import { NEW_INTERFACE } from '../../../../core/usb/ffs/presets.ts';
import { type Change, replaced, without, withoutLanguage } from '../../inspect/ffs-edits.ts';
import { addButton } from '../parts.ts';
import { interfaceCard } from './ffs-interface.ts';

const TOP_SPEEDS = [
  ['full', 'Full speed'],
  ['high', 'High speed'],
  ['super', 'SuperSpeed'],
] as const;

const VERSIONS = [
  [2, 'Version 2'],
  [1, 'Version 1'],
] as const;

const LANGUAGE_OPTIONS = Object.entries(LANGUAGES)
  .map(([id, name]) => [Number(id), name] as const)
  .sort(([, a], [, b]) => (a < b ? -1 : 1));

// prettier-ignore
const FLAGS = [
  ['virtualAddresses', 'Name files by address', 'ep81 and ep02, in place of ep1 and ep2'],
  ['allRequests', 'Take requests for any recipient', 'Also those for the whole device'],
  ['earlyRequests', 'Take requests early', 'Before the host has chosen a configuration'],
] as const;

const FIRST_FREE_DESCRIPTOR = 3;

export function ffsForm(source: FfsFunction, change: Change<FfsFunction>): TemplateResult {
  const { interfaces, languages } = source;
  const labels = interfaceLabels(interfaces);
  return html`
    ${section(
      'Interfaces',
      html`<div class="inset">
        ${interfaces.map((face, at) =>
          interfaceCard(face, {
            label: labels[at] ?? '',
            languages,
            canBeAlternate: at > 0 || face.isAlternate,
            change: (changes) =>
              change({ interfaces: replaced(interfaces, at, { ...face, ...changes }) }),
            remove: () => change({ interfaces: without(interfaces, at) }),
          }),
        )}
        ${addButton('Add an interface', () => change({ interfaces: [...interfaces, NEW_INTERFACE] }))}
      </div>`,
    )}
    ${section('Languages', languageFields(source, change))}
    ${section('Function', functionFields(source, change))}
  `;
}

function languageFields(source: FfsFunction, change: Change<FfsFunction>): TemplateResult {
  const { languages } = source;
  const unused = LANGUAGE_OPTIONS.find(([id]) => !languages.includes(id));
  return html`<div class="inset">
    ${languages.map(
      (chosen, at) =>
        html`<div class="ffs-row ffs-language">
          ${selectField({ label: `Language ${at + 1}`, options: LANGUAGE_OPTIONS, chosen, onChoose: (id) => change({ languages: replaced(languages, at, id) }) })}
          ${languages.length > 1 ? iconButton('trash', `Remove language ${at + 1}`, () => change(withoutLanguage(source, at))) : nothing}
        </div>`,
    )}
    ${unused ? addButton('Add a language', () => change({ languages: [...languages, unused[0]] })) : nothing}
  </div>`;
}

function functionFields(source: FfsFunction, change: Change<FfsFunction>): TemplateResult {
  const { eventfd } = source;
  return html`<div class="inset">
    ${selectField({ label: 'Speeds up to', options: TOP_SPEEDS, chosen: source.topSpeed, onChoose: (topSpeed) => change({ topSpeed }) })}
    ${selectField({ label: 'Format', options: VERSIONS, chosen: source.version, onChoose: (version) => change({ version }) })}
    ${FLAGS.map(([key, label, hint]) => toggle(label, { value: source[key], set: (value) => change({ [key]: value }) }, hint))}
    ${toggle(
      'Signal an eventfd',
      {
        value: eventfd !== undefined,
        set: (isOn) => change({ eventfd: isOn ? FIRST_FREE_DESCRIPTOR : undefined }),
      },
      'The program that writes the blob must have it open',
    )}
    ${eventfd === undefined ? nothing : numberField({ label: 'File descriptor', value: eventfd, range: [0, 2 ** 31 - 1], onChange: (value) => change({ eventfd: value }) })}
  </div>`;
}
