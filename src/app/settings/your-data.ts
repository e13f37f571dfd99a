import { consume } from '@lit/context';
import { msg, str } from '@lit/localize';
import { html, nothing, type TemplateResult } from 'lit';
import { customElement, state } from 'lit/decorators.js';
import { errorMessage, formatBytes } from '../../core/text/format.ts';
import { plural } from '../../platform/plural.ts';
import { storageHealth, type StorageFailure } from '../../platform/storage-health.ts';
import { FileReceiver } from '../../ui/files/receiver.ts';
import { button } from '../../ui/forms/button.ts';
import { SilicaElement } from '../../ui/silica/element.ts';
import { notice } from '../../ui/silica/widgets.ts';
import { type Restoring, restoringContext } from '../backup/restoring.ts';
import { type AppContext, appContext } from '../context.ts';

const advice = (): Record<StorageFailure, string> => ({
  newer: msg(
    'A newer Laituri has stored data in this browser. This one neither reads nor changes that, so what you do here may last only until you close the tab. Reload to get the newer one.',
  ),
  denied: msg(
    'The browser does not let Laituri store anything, so your work lasts until you close the tab. Save a backup, or allow this site to keep data and reload.',
  ),
  full: msg(
    'The browser has no room for your latest changes, so they last until you close the tab. Save a backup, or delete some drafts, logs or saved catalogues and store them again.',
  ),
  erased: msg(
    'The browser has erased what Laituri stored. This tab still holds what it had open. Store that again before you close it, and restore a backup for the rest.',
  ),
});

/** What is wrong with storage and what to do about it, if anything is. */
export function storageAdvice(
  failure: StorageFailure | undefined,
): TemplateResult | typeof nothing {
  if (!failure) return nothing;
  const canRetry = failure === 'full' || failure === 'erased';
  const retry = button(msg('Store again'), () => storageHealth.retry());
  return notice('error', advice()[failure], canRetry ? retry : nothing);
}

/** The part of Settings about backups, and about how safe the browser's storage is. */
@customElement('app-your-data')
export class YourData extends SilicaElement {
  @consume({ context: appContext }) private context!: AppContext;
  @consume({ context: restoringContext }) private restoring!: Restoring;
  @state() private problem = '';
  @state() private isRefused = false;
  private readonly files = new FileReceiver(this, {
    invitation: () => msg('Drop a backup'),
    onFiles: ([picked]) => picked && this.restoring.offer(picked.file),
    onError: (message) => (this.problem = message),
  });

  override connectedCallback(): void {
    super.connectedCallback();
    void this.context.storage.persistence.look();
  }

  protected override render(): TemplateResult {
    const setAside = this.watch(this.context.storage.userData.setAside).length;
    return html`<div class="inset">
        <p>
          ${msg('A backup is one file with your settings, favourites, added repositories, profiles, snippets, pinned host keys and drafts.')}
        </p>
        <p class="hint">
          ${msg('It leaves out passwords, the launcher’s token, this browser’s SSH key, console logs, test results and the catalogues themselves.')}
        </p>
        <div class="buttons">
          ${button(msg('Save a backup'), this.save, { glyph: 'download' })}
          ${this.files.picker(msg('Restore'), 'file')}
        </div>
      </div>
      ${this.problem ? notice('error', this.problem) : nothing}
      ${
        setAside > 0
          ? notice(
              'info',
              plural(
                setAside,
                msg(
                  'one {Laituri has set aside # stored value that it could not read whole, or that two tabs changed at once. A backup has the text under "unread".} other {Laituri has set aside # stored values that it could not read whole, or that two tabs changed at once. A backup has the text under "unread".}',
                ),
              ),
            )
          : nothing
      }
      <div class="inset">${this.renderPersistence()}</div>`;
  }

  private renderPersistence(): TemplateResult | typeof nothing {
    const { persistence } = this.context.storage;
    const state = this.watch(persistence.state);
    if (!state) return nothing;
    const { isPersistent, usage, quota } = state;
    const ask = async (): Promise<void> => {
      this.isRefused = !(await persistence.ask());
    };
    const outlook = isPersistent
      ? msg('The browser keeps your data until you clear it yourself.')
      : this.isRefused
        ? msg(
            'The browser declined to keep your data for good. It may agree once Laituri is installed or bookmarked.',
          )
        : msg('The browser may erase your data when it runs short of room.');
    return html`<p class="hint" role="status">
        ${usage !== undefined && quota ? msg(str`Laituri uses about ${formatBytes(usage)} of the ${formatBytes(quota)} that the browser allows it.`) : nothing}
        ${outlook}
        ${isPersistent || persistence.canAsk ? nothing : msg('It cannot be asked not to, as on any plain http address.')}
      </p>
      ${persistence.canAsk && !isPersistent ? html`<div class="buttons">${button(msg('Ask to keep it'), ask)}</div>` : nothing}`;
  }

  private readonly save = async (): Promise<void> => {
    this.problem = '';
    try {
      await (await import('../backup/actions.ts')).saveBackup(this.context);
    } catch (error) {
      this.problem = errorMessage(error);
    }
  };
}

declare global {
  interface HTMLElementTagNameMap {
    'app-your-data': YourData;
  }
}
