import { consume } from '@lit/context';
import { msg, str } from '@lit/localize';
import { html, nothing, type TemplateResult } from 'lit';
import { customElement, state } from 'lit/decorators.js';
import { MAX_NAME_LIST_BYTES } from '../../../../core/rpm/name-list.ts';
import { errorMessage } from '../../../../core/text/format.ts';
import { type PickedFile, saveFile } from '../../../../platform/files.ts';
import { plural } from '../../../../platform/plural.ts';
import { filePicker } from '../../../../ui/files/picker.ts';
import { button, iconButton } from '../../../../ui/forms/button.ts';
import { SilicaElement } from '../../../../ui/silica/element.ts';
import { type Frame, frameContext } from '../../../../ui/silica/frame.ts';
import '../../../../ui/silica/header.ts';
import { longList } from '../../../../ui/silica/long-list.ts';
import '../../../../ui/silica/pulley.ts';
import { emptyState, notice, section } from '../../../../ui/silica/widgets.ts';
import { readFavouritesFile, writeFavouritesFile } from '../../favourites-file.ts';
import { packageCount } from '../../labels.ts';
import { CatalogueView } from '../catalogue-view.ts';
import '../package-list.ts';
import '../status.ts';

@customElement('catalogue-favourites')
export class FavouritesPage extends SilicaElement {
  @state() private problem = '';
  /** What has been removed on this page, and can be put back until it is closed. */
  @state() private removed: readonly string[] = [];
  @consume({ context: frameContext }) private readonly frame!: Frame;
  private readonly view = new CatalogueView(this);

  protected override render(): TemplateResult {
    const { catalogue, services, refresh } = this.view;
    const names = this.watch(services.favourites.names);
    const wanted = new Set(names);
    const shown = catalogue?.packages.filter(({ name }) => wanted.has(name)) ?? [];
    const { source, settled } = this.watch(services.browser.state);
    // Until a source is known, its stored catalogue may be about to replace the bare names.
    const absent =
      source || settled ? names.filter((name) => catalogue?.find(name)?.name !== name) : [];
    const isEmpty = this.watch(services.favourites.names.isLoaded) && names.length === 0;
    const importer = filePicker(msg('Import'), 'file', this.importFile);
    const exporter = button(msg('Export'), this.exportFile, { glyph: 'download' });
    const removingAll = msg('one {Removing # favourite} other {Removing # favourites}');
    const menu = [
      {
        label: msg('Remove all'),
        action: () => this.removeSoon(names, plural(names.length, removingAll)),
        isDestructive: true,
      },
      { label: msg('Export'), action: this.exportFile },
      { label: msg('Refresh'), key: 'r', action: refresh },
    ];
    return html`
      ${names.length > 0 ? html`<silica-pulley .items=${menu}></silica-pulley>` : nothing}
      <silica-header
        heading=${msg('Favourites')}
        .detail=${names.length > 0 ? packageCount(names.length) : ''}
      ></silica-header>
      ${names.length > 0 ? html`<div class="buttons inset">${importer} ${exporter}</div>` : nothing}
      ${this.problem ? notice('error', this.problem) : nothing} ${this.renderRemoved(wanted)}
      <catalogue-list .selection=${{ shown, hidden: 0 }}></catalogue-list>
      ${absent.length > 0 ? this.renderAbsent(absent) : nothing}
      ${catalogue || names.length === 0 ? nothing : html`<catalogue-status></catalogue-status>`}
      ${
        isEmpty
          ? emptyState(
              msg('No favourites'),
              msg('Add some on a package’s page, or import a list.'),
              importer,
            )
          : nothing
      }
    `;
  }

  private renderAbsent(names: readonly string[]): TemplateResult {
    const row = (name: string): TemplateResult => {
      const remove = (): void => this.removeSoon([name], msg(str`Removing ${name}`));
      return html`<div class="plain-row">
        <span class="fades">${name}</span> ${iconButton('close', msg(str`Remove ${name}`), remove)}
      </div>`;
    };
    return section(
      this.view.catalogue ? msg('Not in this repository') : msg('By name only'),
      longList(names, row),
    );
  }

  private renderRemoved(present: ReadonlySet<string>): TemplateResult | typeof nothing {
    const gone = [...new Set(this.removed)].filter((name) => !present.has(name));
    if (gone.length === 0) return nothing;
    const putBack = (): void => {
      this.view.services.favourites.add(gone);
      this.removed = [];
    };
    const text = plural(
      gone.length,
      msg('one {Removed # favourite.} other {Removed # favourites.}'),
    );
    return notice('info', text, button(msg('Undo'), putBack, { glyph: 'undo' }));
  }

  private removeSoon(names: readonly string[], label: string): void {
    this.frame.remorse.start(label, () => {
      this.view.services.favourites.remove(names);
      this.removed = [...this.removed, ...names];
    });
  }

  private readonly exportFile = (): void => {
    const text = writeFavouritesFile(this.view.services.favourites.names.value);
    saveFile('laituri-favourites.json', new Blob([text], { type: 'application/json' }));
  };

  private readonly importFile = async ([picked]: PickedFile[]): Promise<void> => {
    if (!picked) return;
    try {
      const bytes = await picked.file.slice(0, MAX_NAME_LIST_BYTES + 1).arrayBuffer();
      const names = await readFavouritesFile(new Uint8Array(bytes));
      const added = this.view.services.favourites.add(names);
      this.frame.toasts.say(
        plural(added, msg('one {Imported # new favourite} other {Imported # new favourites}')),
      );
      this.problem = '';
    } catch (error) {
      this.problem = msg(str`${picked.path} was not imported. ${errorMessage(error)}`);
    }
  };
}

declare global {
  interface HTMLElementTagNameMap {
    'catalogue-favourites': FavouritesPage;
  }
}
