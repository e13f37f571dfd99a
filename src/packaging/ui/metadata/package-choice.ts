import { html, nothing } from 'lit';
import { selectField } from '../../../silica/fields.ts';

/** Nothing where there is only one package. */
export function packageChoice(
  label: string,
  names: readonly string[],
  chosen: string,
  onChoose: (name: string) => void,
): unknown {
  if (names.length < 2) return nothing;
  const options = names.map((name) => [name, name] as const);
  return html`<div class="inset chum-package-choice">
    ${selectField({ label, options, chosen, onChoose })}
  </div>`;
}
