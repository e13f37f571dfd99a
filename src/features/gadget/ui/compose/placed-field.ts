// Ties the field kit's controls to places in the gadget, and to the diagnostics there.
import { html, nothing, type TemplateResult } from 'lit';
import type { GadgetDiagnostic } from '../../../../core/configfs/checks/diagnostic.ts';
import { button } from '../../../../ui/forms/button.ts';
import type { Field } from '../../../../ui/forms/field.ts';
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
function note(form: Form, diagnostic: GadgetDiagnostic): TemplateResult {
  const { severity, message, fix } = diagnostic;
  const buttons =
    fix?.alternative &&
    [fix, fix.alternative].map((each) =>
      button(shownName(each.label), () => form.fix(diagnostic, each)),
    );
  return html`<p class="attribute-note" data-severity=${severity}>${shownPassage(message)}</p>
    ${buttons ? html`<div class="buttons">${buttons}</div>` : nothing}`;
}

/** The name of a function or a folder. It is renamed only to a name that has no problem. */
export function nameField(
  label: string,
  name: string,
  problemOf: (name: string) => string | undefined,
  onRename: (name: string) => void,
  after: unknown,
): TemplateResult {
  return textField({
    label: shownName(label),
    layout: 'bare',
    className: 'folder-name',
    isCode: true,
    value: name,
    after,
    // A wrong name from a file has its own diagnostic.
    validate: (text) => (text.trim() === name ? undefined : problemOf(text.trim())),
    onChange: (text) => text.trim() !== name && onRename(text.trim()),
  });
}
