import { html, nothing } from 'lit';
import { Watched } from '../../../../platform/watched.ts';
import { selectField } from '../../../../ui/forms/fields.ts';

/** The form and the preview show the same package. With a name that they lack, it is the first. */
export const chosenPackage = new Watched('');

export function choosePackage(name: string): void {
  chosenPackage.set(name);
}

/** Nothing where there is only one package. */
export function packageChoice(label: string, names: readonly string[], chosen: string): unknown {
  if (names.length < 2) return nothing;
  const options = names.map((name) => [name, name] as const);
  return html`<div class="inset chum-package-choice">
    ${selectField({ label, options, chosen, onChoose: choosePackage })}
  </div>`;
}
