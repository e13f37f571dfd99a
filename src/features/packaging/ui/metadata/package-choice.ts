import { html, nothing } from 'lit';
import { Watched } from '../../../../platform/watched.ts';
import { selectField } from '../../../../ui/forms/choice-fields.ts';

/** The package that the form and the preview both show. An unknown name means the first one. */
export const chosenPackage = new Watched('');

export function choosePackage(name: string): void {
  chosenPackage.set(name);
}

/** Draws nothing where there is only one package. */
export function packageChoice(label: string, names: readonly string[], chosen: string): unknown {
  if (names.length < 2) return nothing;
  const options = names.map((name) => [name, name] as const);
  return html`<div class="inset">
    ${selectField({ label, layout: 'inline', options, value: chosen, onChange: choosePackage })}
  </div>`;
}
