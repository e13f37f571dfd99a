import { html, nothing, type PropertyValues, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import { live } from 'lit/directives/live.js';
import { loadPreviews } from '../../../catalogue/index.ts';
import type { Setting } from '../../../../platform/user-data/setting.ts';
import type { UserData } from '../../../../platform/user-data/user-data.ts';
import { addEntry, entryProblems, type NewEntry } from '../../../../core/rpm/changes/add.ts';
import { checkChanges } from '../../../../core/rpm/changes/check.ts';
import { isoDay, localDay } from '../../../../core/rpm/changes/date.ts';
import { changelogOf, readChanges } from '../../../../core/rpm/changes/read.ts';
import { SilicaElement } from '../../../../ui/silica/element.ts';
import { icon } from '../../../../ui/silica/icons.ts';
import { button, notice, section } from '../../../../ui/silica/widgets.ts';
import { type Author, lastAuthor, rememberedAuthor } from '../../author.ts';

/** Years of entries would push the rest of the page out of reach. */
const SHOWN_AT_FIRST = 5;

type Field = keyof NewEntry;

/** Adds an entry to a `.changes` file, and shows the file as the catalogue would. */
@customElement('packaging-changes')
export class ChangesForm extends SilicaElement {
  @property({ attribute: false }) text = '';
  /** The package's, which a new entry gets unless another is typed. */
  @property({ attribute: false }) version = '';
  @property({ attribute: false }) userData!: UserData;
  @property({ attribute: false }) onChange: ((text: string) => void) | undefined;
  @state() private typed: Partial<NewEntry> = {};
  @state() private wasTried = false;
  @state() private showsAll = false;
  private author: Setting<Author | undefined> | undefined;

  override connectedCallback(): void {
    super.connectedCallback();
    void loadPreviews();
  }

  protected override willUpdate(changed: PropertyValues): void {
    if (changed.has('userData')) this.author = rememberedAuthor(this.userData);
  }

  private get entry(): NewEntry {
    const { name, email } = this.author?.value ?? lastAuthor(this.text) ?? {};
    const date = isoDay(localDay(new Date()));
    return {
      date,
      name: name ?? '',
      email: email ?? '',
      version: this.version,
      text: '',
      ...this.typed,
    };
  }

  protected override render(): TemplateResult {
    const { entry } = this;
    const problems = entryProblems(this.text, entry);
    const isReady = Object.keys(problems).length === 0;
    const field = (
      name: Field,
      label: string,
      type = 'text',
      autocomplete = 'off',
    ): TemplateResult => {
      const problem = this.wasTried ? problems[name] : undefined;
      const onInput = ({ target }: Event): void => {
        this.typed = { ...this.typed, [name]: (target as HTMLInputElement).value };
      };
      const id = `changes-${name}`;
      const control =
        name === 'text'
          ? html`<textarea
              id=${id}
              rows="4"
              placeholder="[ui] Show the next low tide"
              aria-describedby=${`${id}-help`}
              aria-invalid=${problem ? 'true' : nothing}
              .value=${live(entry.text)}
              @input=${onInput}
              @keydown=${this.addOnControlEnter}
            ></textarea>`
          : html`<input
              id=${id}
              type=${type}
              autocomplete=${autocomplete}
              spellcheck="false"
              aria-describedby=${`${id}-help`}
              aria-invalid=${problem ? 'true' : nothing}
              .value=${live(entry[name])}
              @input=${onInput}
            />`;
      const help =
        name === 'text' ? 'One on each line. A word in square brackets first becomes a tag.' : '';
      return html`<div class="changes-field" data-field=${name}>
        <label for=${id}>${label}</label>${control}
        <small id=${`${id}-help`} ?data-problem=${!!problem}>${problem ?? help}</small>
      </div>`;
    };
    return html`${section(
      'New entry',
      html`<form class="inset" novalidate @submit=${this.add}>
        ${field('version', 'Version')} ${field('date', 'Date', 'date')}
        ${field('name', 'Name', 'text', 'name')}
        ${field('email', 'E-mail address', 'email', 'email')} ${field('text', 'Changes')}
        <button class="button primary">${icon('plus')}Add the entry</button>
      </form>`,
    )}
    ${section('In the catalogue', this.renderPreview(isReady ? addEntry(this.text, entry) : this.text, isReady))}`;
  }

  private renderPreview(text: string, hasPending: boolean): TemplateResult {
    const all = changelogOf(readChanges(text));
    if (all.length === 0)
      return html`<p class="hint inset">There is no entry yet. Add the first one above.</p>`;
    const entries = this.showsAll ? all : all.slice(-SHOWN_AT_FIRST);
    // The editor's checks know no clock.
    const early = checkChanges(text, localDay(new Date())).find(
      ({ code }) => code === 'changes-future',
    );
    return html`${early ? notice('info', 'An entry has a date that has not yet come.') : nothing}
      ${hasPending ? html`<p class="hint inset">With the entry above, which is not yet added:</p>` : nothing}
      <catalogue-changelog-preview .entries=${entries}></catalogue-changelog-preview>
      ${all.length > entries.length ? html`<div class="buttons inset">${button(`Show all ${all.length} entries`, () => (this.showsAll = true))}</div>` : nothing}`;
  }

  private readonly add = (event: Event): void => {
    event.preventDefault();
    const { entry } = this;
    const problems = entryProblems(this.text, entry);
    const fields = Array.from(this.querySelectorAll<HTMLElement>('input, textarea'));
    const wrong = fields.find(({ id }) => id.replace('changes-', '') in problems);
    this.wasTried = wrong !== undefined;
    if (wrong) wrong.focus();
    else {
      this.author?.set({ name: entry.name.trim(), email: entry.email.trim() });
      this.typed = {};
      this.onChange?.(addEntry(this.text, entry));
    }
  };

  private readonly addOnControlEnter = (event: KeyboardEvent): void => {
    if (event.key === 'Enter' && (event.ctrlKey || event.metaKey)) this.add(event);
  };
}
