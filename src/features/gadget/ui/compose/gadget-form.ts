// The whole form: the functions, and the sections for the gadget itself.
import { html, nothing, type TemplateResult } from 'lit';
import { repeat } from 'lit/directives/repeat.js';
import {
  addConfiguration,
  changeConfiguration,
  configurationOwner,
  type Edit,
  gadgetOwner,
  removeConfiguration,
  setValues,
} from '../../../../core/configfs/edit.ts';
import type { PLAIN_KEYS } from '../../../../core/configfs/file/keys.ts';
import { type GadgetConfiguration, places } from '../../../../core/configfs/gadget.ts';
import { offerMicrosoftDescriptors, offerWebUsb } from '../../../../core/configfs/recipes.ts';
import { FUNCTIONS, valueIn } from '../../../../core/configfs/table.ts';
import { iconButton } from '../../../../ui/forms/button.ts';
import { switchField } from '../../../../ui/forms/choice-fields.ts';
import { textField } from '../../../../ui/forms/text-fields.ts';
import { icon } from '../../../../ui/silica/icons.ts';
import { section } from '../../../../ui/silica/widgets.ts';
import { type FunctionType, isFunctionType } from '../../../../core/usb/function-types.ts';
import { type Branch, formTree } from '../../compose/form-tree.ts';
import { shownName } from '../../shown-text.ts';
import { addButton } from '../parts.ts';
import { attributeField } from './attribute-field.ts';
import { folderBody, linkFields } from './folder-form.ts';
import type { Form } from './form.ts';
import { functionCard } from './function-card.ts';
import { placedField } from './placed-field.ts';

const OFFERS = new Map([
  ['os_desc', offerMicrosoftDescriptors],
  ['webusb', offerWebUsb],
]);

export function gadgetForm(form: Form, onAdd: (type: FunctionType) => void): TemplateResult {
  const { functions, configurations } = form.gadget;
  const owner = gadgetOwner(form.gadget);
  const tree = formTree(owner);
  const [offers, others] = [true, false].map((isOffer) =>
    tree?.groups.filter(({ part }) => OFFERS.has(part.path) === isOffer),
  );
  const card = (content: unknown): TemplateResult =>
    html`<div class="inset"><div class="form-card">${content}</div></div>`;
  return html`
    ${section(
      'Functions',
      html`<div class="inset" data-place="functions">
        <ul>
          ${repeat(
            functions,
            ({ name }) => form.keys.of(places.function(name)),
            (fn, at) => functionCard(form, fn, at),
          )}
        </ul>
        ${functionChooser(functions.length === 0, onAdd)}
      </div>`,
    )}
    ${section('Identity', card(tree && folderBody(form, owner, tree, others)))}
    ${section(
      'Configurations',
      html`<div class="inset" data-place="configurations">
        <ul>
          ${repeat(
            configurations,
            ({ name }) => name,
            (each) => configurationCard(form, each),
          )}
        </ul>
        ${addButton('Add a configuration', () => form.edit(addConfiguration))}
      </div>`,
    )}
    ${section('Windows and browsers', card(offers?.flatMap(({ branches }) => branches).map((branch) => offer(form, branch))))}
    ${section('On the device', card(target(form)))}
  `;
}

function functionChooser(isFirst: boolean, onAdd: (type: FunctionType) => void): TemplateResult {
  const types = Object.keys(FUNCTIONS).filter(isFunctionType);
  const groups = [...new Set(types.map((type) => FUNCTIONS[type].group))];
  const add =
    (type: FunctionType) =>
    (event: Event): void => {
      (event.target as Element).closest('details')?.removeAttribute('open');
      onAdd(type);
    };
  return html`<details class="chooser" ?open=${isFirst}>
    <summary class="button primary">${icon('plus')}Add a function</summary>
    ${groups.map(
      (group) =>
        html`<h3>${group}</h3>
          <div class="offers">
            ${types
              .filter((type) => FUNCTIONS[type].group === group)
              .map(
                (type) =>
                  html`<button class="offer" data-type=${type} @click=${add(type)}>
                    <span>${FUNCTIONS[type].title} <code>${type}</code></span>
                    <small>${FUNCTIONS[type].summary}</small>
                  </button>`,
              )}
          </div>`,
    )}
  </details>`;
}

function configurationCard(form: Form, configuration: GadgetConfiguration): TemplateResult {
  const { name, functions: members } = configuration;
  const { functions, configurations } = form.gadget;
  const owner = configurationOwner(configuration);
  const tree = formTree(owner);
  const all = functions.map((fn) => fn.name);
  const isChoice = configurations.length > 1 || all.some((fn) => !members.includes(fn));
  const member = (fn: string): TemplateResult =>
    switchField({
      label: shownName(fn),
      value: members.includes(fn),
      onChange: (isOn) =>
        form.edit(
          changeConfiguration(name, {
            functions: isOn ? [...members, fn] : members.filter((each) => each !== fn),
          }),
        ),
    });
  return html`<li class="form-card" data-place=${places.configuration(name)} aria-label=${name}>
    <div class="card-head">
      <h3>Configuration <code>${shownName(name)}</code></h3>
      ${configurations.length > 1 ? iconButton('trash', `Remove ${name}`, () => form.edit(removeConfiguration(name))) : nothing}
    </div>
    ${isChoice ? html`<div class="members">${all.map(member)}</div>` : nothing}
    ${tree && folderBody(form, owner, tree)}
  </li>`;
}

/** One switch sets every value that the host needs. The details are shown only while it is on. */
function offer(form: Form, branch: Branch): TemplateResult {
  const owner = gadgetOwner(form.gadget);
  const { path, part } = branch;
  const [use, ...details] = part.attributes;
  const isOn = valueIn(owner.parts, owner.values, `${path}/use`) === '1';
  const withdraw: Edit = setValues(owner, { [path]: undefined });
  const help = `${use?.help ?? ''} From Linux ${part.since ?? ''}.`;
  return html`<div data-place=${path}>
    ${placedField(form, { place: `${path}/use`, label: part.title, name: path, help }, (field) => switchField({ ...field, value: isOn, onChange: (isWanted) => form.edit((isWanted && OFFERS.get(path)) || withdraw) }))}
    ${isOn ? html`<div class="form-branch">${details.map((each) => attributeField(form, owner, path, each))} ${linkFields(form, owner, branch)}</div>` : nothing}
  </div>`;
}

function target(form: Form): TemplateResult[] {
  const field = (
    key: (typeof PLAIN_KEYS)[number],
    label: string,
    placeholder: string,
    help: string,
  ): TemplateResult =>
    placedField(form, { place: key, label, name: key, help }, (common) =>
      textField({
        ...common,
        isCode: true,
        value: form.gadget[key],
        placeholder,
        onInput: (value) => form.edit((gadget) => ({ ...gadget, [key]: value }), key),
      }),
    );
  return [
    field(
      'name',
      'Folder',
      '',
      'The gadget’s name in configfs. Its script and unit are named after it.',
    ),
    field('udc', 'Controller', 'The first', 'One of the names in /sys/class/udc.'),
    field(
      'kernel',
      'Kernel',
      'The newest',
      'The version from uname -r, such as 4.14. Settings that came later get a warning.',
    ),
    field(
      'endpoints',
      'Endpoints each way',
      '15',
      'How many the controller has, besides the control endpoint. A Raspberry Pi’s dwc2 has 7.',
    ),
  ];
}
