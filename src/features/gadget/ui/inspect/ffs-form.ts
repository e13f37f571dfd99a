import { html, nothing, type TemplateResult } from 'lit';
import { iconButton } from '../../../../ui/forms/button.ts';
import { selectField, switchField } from '../../../../ui/forms/choice-fields.ts';
import { numberField } from '../../../../ui/forms/text-fields.ts';
import { section } from '../../../../ui/silica/widgets.ts';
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
  const remove = (at: number): TemplateResult =>
    iconButton('trash', `Remove language ${at + 1}`, () => change(withoutLanguage(source, at)));
  return html`<div class="inset">
    ${languages.map((value, at) =>
      selectField({
        label: `Language ${at + 1}`,
        layout: 'inline',
        className: 'ffs-choice',
        options: LANGUAGE_OPTIONS,
        value,
        onChange: (id) => change({ languages: replaced(languages, at, id) }),
        after: languages.length > 1 ? remove(at) : nothing,
      }),
    )}
    ${unused ? addButton('Add a language', () => change({ languages: [...languages, unused[0]] })) : nothing}
  </div>`;
}

function functionFields(source: FfsFunction, change: Change<FfsFunction>): TemplateResult {
  const { eventfd } = source;
  return html`<div class="inset">
    ${selectField({ label: 'Speeds up to', layout: 'inline', options: TOP_SPEEDS, value: source.topSpeed, onChange: (topSpeed) => change({ topSpeed }) })}
    ${selectField({ label: 'Format', layout: 'inline', options: VERSIONS, value: source.version, onChange: (version) => change({ version }) })}
    ${FLAGS.map(([key, label, help]) => switchField({ label, help, value: source[key], onChange: (isOn) => change({ [key]: isOn }) }))}
    ${switchField({
      label: 'Signal an eventfd',
      help: 'The program that writes the blob must have it open',
      value: eventfd !== undefined,
      onChange: (isOn) => change({ eventfd: isOn ? FIRST_FREE_DESCRIPTOR : undefined }),
    })}
    ${eventfd === undefined ? nothing : numberField({ label: 'File descriptor', layout: 'inline', value: eventfd, range: [0, 2 ** 31 - 1], onChange: (value) => change({ eventfd: value }) })}
  </div>`;
}
