import { html, nothing, type TemplateResult } from 'lit';
import { customElement, state } from 'lit/decorators.js';
import { type PickedFile, saveFile } from '../../../../platform/files.ts';
import { MAX_NAME_LIST_BYTES } from '../../../../core/rpm/name-list.ts';
import { filePicker } from '../../../../ui/forms/fields.ts';
import { button, emptyState, iconButton, notice, section } from '../../../../ui/silica/widgets.ts';
import { counted, errorMessage } from '../../../../core/text/format.ts';
import { readFavouritesFile, writeFavouritesFile } from '../../favourites-file.ts';
import { CatalogueElement } from '../context.ts';

@customElement('catalogue-favourites')
export class FavouritesPage extends CatalogueElement {
  @state() private problem = '';
  /** What has been removed on this page, and can be put back until it is closed. */
  @state() private removed: readonly string[] = [];

  protected override render(): TemplateResult {
    const { catalogue, context } = this;
    const names = this.watch(context.favourites.names);
    const wanted = new Set(names);
    const shown = catalogue?.packages.filter(({ name }) => wanted.has(name)) ?? [];
    const { source, settled } = this.watch(context.browser.state);
    // Before either, a stored catalogue may be a moment away, and would replace the bare names.
    const absent =
      source || settled ? names.filter((name) => catalogue?.find(name)?.name !== name) : [];
    const isEmpty = this.watch(context.favourites.names.isLoaded) && names.length === 0;
    const importer = filePicker('Import', 'file', this.importFile);
    const menu = [
      {
        label: 'Remove all',
        action: () => this.removeSoon(names, counted(names.length, 'favourite')),
        isDestructive: true,
      },
      { label: 'Export', action: this.exportFile },
      { label: 'Refresh', key: 'r', action: () => void context.browser.open(true) },
    ];
    return html`
      ${names.length > 0 ? html`<silica-pulley .items=${menu}></silica-pulley>` : nothing}
      <silica-header
        heading="Favourites"
        .detail=${names.length > 0 ? counted(names.length, 'package') : ''}
      ></silica-header>
      ${names.length > 0 ? html`<div class="buttons inset">${importer} ${button('Export', this.exportFile, 'download')}</div>` : nothing}
      ${this.problem ? notice('error', this.problem) : nothing} ${this.renderRemoved(wanted)}
      <catalogue-list .selection=${{ shown, hidden: 0 }}></catalogue-list>
      ${absent.length > 0 ? section(catalogue ? 'Not in this repository' : 'By name only', this.renderAbsent(absent)) : nothing}
      ${catalogue || names.length === 0 ? nothing : html`<catalogue-status></catalogue-status>`}
      ${
        isEmpty
          ? emptyState('No favourites', 'Add some on a package’s page, or import a list.', importer)
          : nothing
      }
    `;
  }

  private renderAbsent(names: readonly string[]): TemplateResult {
    const row = (name: string): TemplateResult =>
      html`<div class="plain-row">
        <span class="fades">${name}</span>
        ${iconButton('close', `Remove ${name}`, () => this.removeSoon([name], name))}
      </div>`;
    return html`<silica-long-list .items=${names} .row=${row}></silica-long-list>`;
  }

  private renderRemoved(present: ReadonlySet<string>): TemplateResult | typeof nothing {
    const gone = [...new Set(this.removed)].filter((name) => !present.has(name));
    if (gone.length === 0) return nothing;
    const putBack = (): void => {
      this.context.favourites.add(gone);
      this.removed = [];
    };
    const text = `Removed ${counted(gone.length, 'favourite')}.`;
    return notice('info', text, button('Undo', putBack, 'undo'));
  }

  private removeSoon(names: readonly string[], what: string): void {
    this.context.remorse.start(`Removing ${what}`, () => {
      this.context.favourites.remove(names);
      this.removed = [...this.removed, ...names];
    });
  }

  private readonly exportFile = (): void => {
    const text = writeFavouritesFile(this.context.favourites.names.value);
    saveFile('laituri-favourites.json', new Blob([text], { type: 'application/json' }));
  };

  private readonly importFile = async ([picked]: PickedFile[]): Promise<void> => {
    if (!picked) return;
    try {
      const bytes = await picked.file.slice(0, MAX_NAME_LIST_BYTES + 1).arrayBuffer();
      const added = this.context.favourites.add(await readFavouritesFile(new Uint8Array(bytes)));
      this.context.toasts.say(`Imported ${counted(added, 'new favourite')}`);
      this.problem = '';
    } catch (error) {
      this.problem = `${picked.path} was not imported. ${errorMessage(error)}`;
    }
  };
}
