import { consume } from '@lit/context';
import { msg, str } from '@lit/localize';
import { html, nothing, type PropertyValues, type TemplateResult } from 'lit';
import { customElement, state } from 'lit/decorators.js';
import { plural } from '../../platform/plural.ts';
import { SET_ASIDE } from '../../platform/user-data/collection.ts';
import { dialog } from '../../ui/silica/dialog.ts';
import { FileReceiver } from '../../ui/files/receiver.ts';
import { SilicaElement } from '../../ui/silica/element.ts';
import { emptyState, notice } from '../../ui/silica/widgets.ts';
import { errorMessage, formatDate } from '../../core/text/format.ts';
import { type AppContext, appContext } from '../context.ts';
import { RESTORED_HASH, type Restoring, restoringContext } from './restoring.ts';
import { openBackup, restore } from './actions.ts';
import type { Backup } from './file.ts';
import { FollowUps } from './follow-ups.ts';
import { offerList } from './offer-list.ts';
import { changesFor, harmless, type Offer, offersOf } from './offers.ts';
import './styles.css';

/** Shows what a backup holds, and restores what the user leaves switched on. */
@customElement('app-restore')
export class RestorePage extends SilicaElement {
  @consume({ context: appContext }) private context!: AppContext;
  @consume({ context: restoringContext }) private restoring!: Restoring;
  @state() private opened: { backup: Backup; offers: readonly Offer[] } | undefined;
  @state() private taken: ReadonlySet<Offer> = new Set();
  @state() private problem = '';
  @state() private isRestoring = false;
  private file: File | undefined;
  private readonly files = new FileReceiver(this, {
    invitation: () => msg('Drop a backup'),
    onFiles: ([picked]) => picked && this.restoring.file.set(picked.file),
    onError: (message) => (this.problem = message),
  });

  protected override willUpdate(changed: PropertyValues): void {
    super.willUpdate(changed);
    const file = this.watch(this.restoring.file);
    if (file === this.file) return;
    [this.file, this.opened, this.problem] = [file, undefined, ''];
    if (file) void this.open(file);
  }

  protected override render(): TemplateResult {
    const { opened, file } = this;
    const picker = this.files.picker(msg('Choose a backup'), 'file');
    const content = opened
      ? this.renderBackup(opened.backup, opened.offers)
      : file && !this.problem
        ? html`<p class="inset hint" role="status">${msg(str`Reading ${file.name}…`)}</p>`
        : emptyState(
            msg('No backup is open'),
            msg('Choose or drop one. You see what it holds before anything changes.'),
            picker,
          );
    return dialog(
      {
        heading: msg('Restore a backup'),
        acceptLabel: this.isRestoring ? msg('Restoring…') : msg('Restore'),
        canAccept: opened !== undefined && this.taken.size > 0 && !this.isRestoring,
        onAccept: () => void this.accept(),
      },
      html`${this.problem ? notice('error', this.problem) : nothing} ${content}`,
    );
  }

  private renderBackup(backup: Backup, offers: readonly Offer[]): TemplateResult {
    const { savedAt, passedOver } = backup;
    const name = this.file?.name ?? '';
    const advice = offers.some(({ isPresent }) => !isPresent)
      ? msg(
          'What is switched on will be restored. Nothing of yours is replaced unless you switch that on.',
        )
      : offers.length > 0
        ? msg('You have all of it already.')
        : msg('It holds nothing to restore.');
    return html`<p class="inset">
        ${savedAt === undefined ? `${name}.` : msg(str`${name}, saved on ${formatDate(savedAt)}.`)}
        ${advice}
      </p>
      ${passedOver.length > 0 ? notice('info', msg(str`Damaged, unsafe or unknown, and so passed over: ${passedOver.join(', ')}.`)) : nothing}
      <div class="offers">${offerList(offers, this.taken, (taken) => (this.taken = taken))}</div>`;
  }

  private async open(file: File): Promise<void> {
    try {
      const backup = await openBackup(this.context, file);
      if (file === this.file) await this.compare(backup);
    } catch (error) {
      if (file === this.file)
        this.problem = msg(str`${file.name} was not restored. ${errorMessage(error)}`);
    }
  }

  private async compare(backup: Backup): Promise<void> {
    const offers = await offersOf(backup);
    [this.opened, this.taken] = [{ backup, offers }, harmless(offers)];
  }

  private async accept(): Promise<void> {
    const { opened, taken, context } = this;
    if (!opened || taken.size === 0 || this.isRestoring) return;
    [this.isRestoring, this.problem] = [true, ''];
    try {
      const changes = await changesFor(taken);
      if (!changes) {
        await this.compare(opened.backup);
        throw new Error(msg('Your data has changed since this list was made. Look it over again.'));
      }
      await restore(context, changes);
      this.restoring.file.set(undefined);
      this.tell([...taken], changes.filter(({ collection }) => collection !== SET_ASIDE).length);
    } catch (error) {
      this.problem = msg(str`Nothing was restored. ${errorMessage(error)}`);
      if (!this.isConnected) context.toasts.say(this.problem);
    } finally {
      this.isRestoring = false;
    }
  }

  /** `count` is how many entries were stored. */
  private tell(taken: readonly Offer[], count: number): void {
    const { toasts, navigation } = this.context;
    const summary =
      count > 0 ? plural(count, msg('one {Restored # item} other {Restored # items}')) : '';
    const rest = taken.flatMap(({ part, entry }) => part.followUp?.(entry) ?? []);
    if (summary && (rest.length === 0 || !this.isConnected)) toasts.say(summary);
    if (rest.length === 0) {
      if (this.isConnected) navigation.back();
      return;
    }
    const followUps = new FollowUps(summary, rest);
    this.restoring.followUps.set(followUps);
    if (this.isConnected) navigation.replace(RESTORED_HASH);
    void followUps.finished.then((failures) => {
      if (failures > 0 && !navigation.stack.value.includes(RESTORED_HASH))
        toasts.say(msg('Not all of the backup’s repositories could be opened'));
    });
  }
}

declare global {
  interface HTMLElementTagNameMap {
    'app-restore': RestorePage;
  }
}
