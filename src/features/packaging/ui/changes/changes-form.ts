import { consume } from '@lit/context';
import { html, nothing, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import { addEntry, entryProblems, type NewEntry } from '../../../../core/rpm/changes/add.ts';
import { checkChanges } from '../../../../core/rpm/changes/check.ts';
import { isoDay, localDay } from '../../../../core/rpm/changes/date.ts';
import { changelogOf, readChanges } from '../../../../core/rpm/changes/read.ts';
import { button } from '../../../../ui/forms/button.ts';
import { form } from '../../../../ui/forms/form.ts';
import { keptText } from '../../../../ui/forms/kept-text.ts';
import { type TextField, textField } from '../../../../ui/forms/text-fields.ts';
import { SilicaElement } from '../../../../ui/silica/element.ts';
import { notice, section } from '../../../../ui/silica/widgets.ts';
import { loadPreviews } from '../../../catalogue/index.ts';
import { lastAuthor } from '../../author.ts';
import { packagingContext } from '../../context.ts';
import type { PackagingServices } from '../../services.ts';
import './changes.css';

/** Years of entries would push the rest of the page out of reach. */
const SHOWN_AT_FIRST = 5;
const FIELD_NAMES = ['version', 'date', 'name', 'email', 'text'] as const;

/** Adds an entry to a `.changes` file, and shows the file as the catalogue would. */
@customElement('packaging-changes')
class ChangesForm extends SilicaElement {
  @consume({ context: packagingContext }) private readonly packaging!: PackagingServices;
  /** A half-typed entry is kept for this draft only. */
  @property({ attribute: false }) draftId = '';
  @property({ attribute: false }) text = '';
  /** The package's version, which is a new entry's default. */
  @property({ attribute: false }) version = '';
  @property({ attribute: false }) onChange: ((text: string) => void) | undefined;
  @state() private showsAll = false;

  override connectedCallback(): void {
    super.connectedCallback();
    void loadPreviews();
  }

  protected override render(): TemplateResult {
    const defaults = this.defaults();
    const keyOf = (name: keyof NewEntry): string => `packaging.changes.${this.draftId}.${name}`;
    const entry = { ...defaults };
    for (const name of FIELD_NAMES) entry[name] = this.watch(keptText(keyOf(name))) ?? entry[name];
    const problems = entryProblems(this.text, entry);
    const isReady = Object.keys(problems).length === 0;
    const field = (name: keyof NewEntry, options: TextField): TemplateResult =>
      textField({
        ...options,
        name,
        keep: keyOf(name),
        value: defaults[name],
        validate: () => problems[name],
      });
    const fields = html`<div class="form-row">
        ${field('version', { label: 'Version' })} ${field('date', { label: 'Date', type: 'date' })}
      </div>
      <div class="form-row">
        ${field('name', { label: 'Name', autocomplete: 'name' })}
        ${field('email', { label: 'E-mail address', inputMode: 'email', autocomplete: 'email' })}
      </div>
      ${field('text', {
        label: 'Changes',
        help: 'One on each line. A word in square brackets first becomes a tag.',
        rows: 4,
        placeholder: '[ui] Show the next low tide',
        isProse: true,
        onKeyDown: submitOnControlEnter,
      })}
      ${button('Add the entry', 'submit', { variant: 'primary', glyph: 'plus' })}`;
    return html`${section('New entry', form({ className: 'inset', onSubmit: () => this.add(entry) }, fields))}
    ${section('In the catalogue', this.renderPreview(isReady ? addEntry(this.text, entry) : this.text, isReady))}`;
  }

  private defaults(): NewEntry {
    const { name, email } = this.watch(this.packaging.author) ?? lastAuthor(this.text) ?? {};
    const date = isoDay(localDay(new Date()));
    return { date, name: name ?? '', email: email ?? '', version: this.version, text: '' };
  }

  private renderPreview(text: string, hasPending: boolean): TemplateResult {
    const all = changelogOf(readChanges(text));
    if (all.length === 0)
      return html`<p class="hint inset">There is no entry yet. Add the first one above.</p>`;
    const entries = this.showsAll ? all : all.slice(-SHOWN_AT_FIRST);
    // The editor's diagnostics are computed without today's date, so they miss this one.
    const isInFuture = checkChanges(text, localDay(new Date())).some(
      ({ code }) => code === 'changes-future',
    );
    return html`${isInFuture ? notice('info', 'An entry has a date that has not yet come.') : nothing}
      ${hasPending ? html`<p class="hint inset">With the entry above, which is not yet added:</p>` : nothing}
      <catalogue-changelog-preview .entries=${entries}></catalogue-changelog-preview>
      ${all.length > entries.length ? html`<div class="buttons inset">${button(`Show all ${all.length} entries`, () => (this.showsAll = true))}</div>` : nothing}`;
  }

  private add(entry: NewEntry): void {
    this.packaging.author.set({ name: entry.name.trim(), email: entry.email.trim() });
    this.onChange?.(addEntry(this.text, entry));
  }
}

function submitOnControlEnter({ key, ctrlKey, metaKey, target }: KeyboardEvent): void {
  if (key === 'Enter' && (ctrlKey || metaKey))
    (target as HTMLTextAreaElement).form?.requestSubmit();
}

declare global {
  interface HTMLElementTagNameMap {
    'packaging-changes': ChangesForm;
  }
}
