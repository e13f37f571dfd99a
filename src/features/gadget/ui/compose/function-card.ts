import { html, nothing, type TemplateResult } from 'lit';
import { nameProblem } from '../../../../core/configfs/checks/structure.ts';
import { BLOB, mountOf } from '../../../../core/configfs/daemon.ts';
import {
  daemonOwner,
  functionOwner,
  moveFunction,
  removeFunction,
  renameFunction,
  setValues,
} from '../../../../core/configfs/edit.ts';
import { type GadgetFunction, places, typeOf } from '../../../../core/configfs/gadget.ts';
import { HID_PRESETS } from '../../../../core/configfs/hid-presets.ts';
import { rowOf, valueOf } from '../../../../core/configfs/table.ts';
import { button, iconButton } from '../../../../ui/forms/button.ts';
import { formTree } from '../../compose/form-tree.ts';
import { links } from '../../links.ts';
import { attributeField, plainAttribute } from './attribute-field.ts';
import { folderBody } from './folder-form.ts';
import type { Form } from './form.ts';
import { nameField } from './placed-field.ts';
import { uncapitalised } from './wording.ts';

export function functionCard(form: Form, fn: GadgetFunction, at: number): TemplateResult {
  const { name } = fn;
  const [row, owner] = [rowOf(name), functionOwner(fn)];
  const place = places.function(name);
  const tree = formTree(owner);
  const problemOf = (wanted: string): string | undefined => {
    if (row && typeOf(wanted) !== typeOf(name))
      return `The name must start with “${typeOf(name)}.”`;
    const isTaken = wanted !== name && form.gadget.functions.some((other) => other.name === wanted);
    return isTaken ? `There is a ${wanted} already.` : nameProblem(wanted);
  };
  const rename = (wanted: string): void => {
    form.keys.move(place, places.function(wanted));
    form.edit(renameFunction(name, wanted));
  };
  const named = { place, name, problemOf, rename, removal: removeFunction(name) };
  return html`<li class="form-card" data-place=${place} aria-label=${name}>
    <div class="card-head">
      <h3>${row?.title ?? 'Unknown function'}</h3>
      ${nameField(form, named, moveButton(form, name, at))}
    </div>
    ${row ? html`<p class="hint">${row.summary}</p>` : nothing}
    ${typeOf(name) === 'hid' ? hidPresets(form, fn) : nothing}
    ${typeOf(name) === 'ffs' ? daemonFields(form, fn) : nothing}
    ${tree && folderBody(form, owner, tree)}
    ${row ? html`<p class="needs"><code>${row.module}</code> <code>${row.option}</code> <span>Linux ${row.since} or later</span></p>` : nothing}
  </li>`;
}

/** The first function's button moves it down, so that a function moved to the top keeps the focus. */
function moveButton({ gadget: { functions }, edit }: Form, name: string, at: number): unknown {
  const [above, below] = [functions[at - 1], functions[at + 1]];
  if (above)
    return iconButton('arrow-up', `Move ${name} up`, () => edit(moveFunction(name, above.name)));
  return below
    ? iconButton('arrow-down', `Move ${name} down`, () => edit(moveFunction(below.name, name)))
    : nothing;
}

function hidPresets(form: Form, fn: GadgetFunction): TemplateResult {
  const descriptor = valueOf(fn, 'report_desc');
  const chosen = HID_PRESETS.find(({ values }) => values.report_desc === descriptor);
  return html`<div class="buttons">
      ${HID_PRESETS.map((preset) => button(preset.title, () => form.edit(setValues(functionOwner(fn), preset.values)), { isPressed: preset === chosen }))}
      ${descriptor ? button('Explain the bytes', { href: links.hidReport(descriptor) }) : nothing}
    </div>
    ${chosen ? html`<p class="hint">A report is: ${uncapitalised(chosen.report)}</p>` : nothing}`;
}

function daemonFields(form: Form, fn: GadgetFunction): TemplateResult {
  const owner = daemonOwner(fn);
  const attributes = [
    plainAttribute(
      'program',
      'Program',
      'What serves the function, with its arguments. It is started as root, and no shell reads the words.',
    ),
    {
      ...plainAttribute(
        'mount',
        'Mount point',
        'Where the program finds ep0 and the other endpoints.',
      ),
      initial: mountOf({ ...fn, daemon: undefined }),
    },
    plainAttribute(
      'descriptors',
      'Descriptors',
      'With no program, the script writes these to ep0 itself, which is enough to enumerate.',
      BLOB,
    ),
    plainAttribute('strings', 'Strings', 'They go to ep0 after the descriptors.', BLOB),
  ];
  const hasBlobs = owner.values.has('descriptors') || owner.values.has('strings');
  return html`<div data-place=${owner.place}>
    ${attributes.map((attribute) => attributeField(form, owner, '', attribute))}
    <div class="buttons">
      ${button('Build descriptors', { href: links.ffs })}
      ${hasBlobs ? button('Leave them to a program', () => form.edit(setValues(owner, { descriptors: undefined, strings: undefined }))) : nothing}
    </div>
  </div>`;
}
