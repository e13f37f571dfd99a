import { html, nothing, type TemplateResult } from 'lit';
import { live } from 'lit/directives/live.js';
import { repeat } from 'lit/directives/repeat.js';
import { iconButton } from '../../../../ui/silica/widgets.ts';
import { CATEGORY_GROUPS } from '../../../../core/spectacle/metadata/categories.ts';
import type { Form } from './form.ts';
import { groupRow, input, type Row } from './rows.ts';

const MAIN_CATEGORIES = CATEGORY_GROUPS.flatMap(({ main }) => main);

/** The main categories are always on offer. The finer ones come from a list. */
export function categoriesRow(form: Form, row: Row): TemplateResult {
  const chosen = form.values(row.name);
  const flip = (name: string): void =>
    form.set(
      row.name,
      chosen.includes(name) ? chosen.filter((each) => each !== name) : [...chosen, name],
    );
  const box = (name: string): TemplateResult =>
    html`<label class="choice">
      <input type="checkbox" .checked=${live(chosen.includes(name))} @change=${() => flip(name)} />
      <span>${name}</span>
    </label>`;
  const add = ({ target }: Event): void => {
    const select = target as HTMLSelectElement;
    if (select.value !== '' && !chosen.includes(select.value)) flip(select.value);
    select.value = '';
  };
  return groupRow(
    form,
    row,
    html`<div class="chips">
        ${repeat(new Set([...MAIN_CATEGORIES, ...chosen]), (name) => name, box)}
      </div>
      <select aria-label="Add a finer category" @change=${add}>
        <option value="">Add a finer category…</option>
        ${CATEGORY_GROUPS.filter(({ sub }) => sub.length > 0).map(
          ({ title, sub }) =>
            html`<optgroup label=${title}>
              ${sub.map((name) => html`<option>${name}</option>`)}
            </optgroup>`,
        )}
      </select>`,
  );
}

/** There is always one empty row more, in which the next address is typed. */
export function screenshotsRow(form: Form, row: Row): TemplateResult {
  const values = form.values(row.name);
  const rows = values[values.length - 1] === '' ? values : [...values, ''];
  const splice = (start: number, count: number, ...put: string[]): void =>
    form.set(row.name, [...rows.slice(0, start), ...put, ...rows.slice(start + count)]);
  const item = (value: string, at: number): TemplateResult => {
    const label = `Screenshot ${at + 1}`;
    const isSpare = at === rows.length - 1;
    // Several addresses that are pasted at once get a row each.
    const onInput = (typed: string): void => splice(at, 1, ...typed.split(/ (?=https?:\/\/)/));
    return html`<li>
      ${input(row.name, { label, value, placeholder: at > 0 ? 'Another address' : '', onInput })}
      ${at > 0 && !isSpare ? iconButton('up', `Move screenshot ${at + 1} up`, () => splice(at - 1, 2, value, rows[at - 1] ?? '')) : nothing}
      ${isSpare ? nothing : iconButton('close', `Remove screenshot ${at + 1}`, () => splice(at, 1))}
    </li>`;
  };
  return groupRow(
    form,
    row,
    html`<ul class="chum-list">
      ${rows.map(item)}
    </ul>`,
  );
}
