// Ties the field kit's controls to places in the gadget, and to the diagnostics there.
import { html, nothing, type TemplateResult } from 'lit';
import type { GadgetDiagnostic } from '../../../../core/configfs/checks/diagnostic.ts';
import type { Edit } from '../../../../core/configfs/edit.ts';
import { button, iconButton } from '../../../../ui/forms/button.ts';
import type { Field } from '../../../../ui/forms/field.ts';
import { keptText } from '../../../../ui/forms/kept-text.ts';
import { textField } from '../../../../ui/forms/text-fields.ts';
import { shownName, shownPassage } from '../../shown-text.ts';
import type { Form } from './form.ts';

interface Placement {
  readonly place: string;
  readonly label: string;
  /** The value's name in configfs or in the file, which is shown beside the label. */
  readonly name: string;
  readonly help: string;
}

/** `draw` gets the label, help and diagnostics of the place, to pass to a field of the kit. */
export function placedField(
  form: Form,
  { place, label, name, help }: Placement,
  draw: (field: Field) => TemplateResult,
): TemplateResult {
  const own = form.diagnostics.filter(({ path }) => path === place);
  return html`<div class="attribute" data-place=${place}>
    ${draw({
      id: `gadget:${place.replace(/\s/g, '_')}`,
      label: label.toLowerCase() === name ? label : html`${label} <code>${shownName(name)}</code>`,
      help,
      layout: 'inline',
      isInvalid: own.some(({ severity }) => severity === 'error'),
      notes: own.map((diagnostic) => note(form, diagnostic)),
    })}
  </div>`;
}

/** The list of checks has every fix. Only a choice between two readings is offered at the field too. */
function note(form: Form, { severity, message, fix }: GadgetDiagnostic): TemplateResult {
  const buttons =
    fix?.alternative &&
    [fix, fix.alternative].map((each) => button(shownName(each.label), () => form.edit(each.edit)));
  return html`<p class="attribute-note" data-severity=${severity}>${shownPassage(message)}</p>
    ${buttons ? html`<div class="buttons">${buttons}</div>` : nothing}`;
}

interface Named {
  readonly place: string;
  /** What the labels call it, where that is more than its name. */
  readonly title?: string;
  readonly name: string;
  readonly problemOf: (name: string) => string | undefined;
  readonly rename: (name: string) => void;
  readonly removal: Edit;
}

/** Renames or removes a function or a folder. A refused name stays in the field, also over a reload. */
export function nameField(form: Form, named: Named, tools: unknown = nothing): TemplateResult {
  const { place, name, title = name, problemOf, rename } = named;
  const keep = `gadget.name.${form.draftId}.${place}`;
  const remove = (): void => {
    keptText(keep).set(undefined);
    form.edit(named.removal);
  };
  return textField({
    label: shownName(`Name of ${title}`),
    layout: 'bare',
    className: 'folder-name',
    isCode: true,
    value: name,
    keep,
    after: [tools, iconButton('trash', `Remove ${title}`, remove)],
    // A wrong name from a file has its own diagnostic.
    validate: (text) => (text.trim() === name ? undefined : problemOf(text.trim())),
    onChange: (text) => text.trim() !== name && rename(text.trim()),
  });
}
