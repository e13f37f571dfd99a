import { msg, str } from '@lit/localize';
import { html, nothing, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import { button, iconButton } from '../../../ui/forms/button.ts';
import { SilicaElement } from '../../../ui/silica/element.ts';
import { busyNotice, emptyState, notice } from '../../../ui/silica/widgets.ts';
import type { CatalogueState } from '../catalogue-browser.ts';
import { links } from '../links.ts';
import { changelogProblem, CHUM_UNREACHABLE, type Notice } from '../notices.ts';
import type { SyncProgress } from '../sync-protocol.ts';
import { CatalogueView } from './catalogue-view.ts';

/** Progress, notices, and what to do when there is no catalogue. */
@customElement('catalogue-status')
export class Status extends SilicaElement {
  private readonly view = new CatalogueView(this);

  protected override render(): TemplateResult {
    const state = this.watch(this.view.services.browser.state);
    const progress = this.watch(this.view.services.syncer.progress);
    // A check that finds nothing new needs no notice, since the cover shows it.
    const busy = state.catalogue ? progress?.step === 'reading' : !state.settled || progress;
    // A notice about a catalogue that is still loading waits, and appears along with it.
    const shown = busy && !state.catalogue ? undefined : state.notice;
    const problem = state.catalogue && changelogProblem(state.catalogue.header);
    return html`
      ${shown ? this.renderNotice(shown) : nothing}
      ${problem ? notice('info', problem, state.source?.kind === 'files' ? nothing : this.renderRetry()) : nothing}
      ${busy ? this.renderProgress(progress) : this.renderEmpty(state)}
    `;
  }

  private renderNotice(shown: Notice): TemplateResult {
    const { browser } = this.view.services;
    const { tone, text, fix } = shown;
    const action =
      typeof fix === 'object'
        ? button(msg(str`Use ${fix.release}`), () => browser.choose(fix))
        : fix && this.renderRetry();
    const dismissible = this.view.catalogue && shown !== CHUM_UNREACHABLE;
    const dismiss = iconButton('close', msg('Dismiss'), () => browser.dismissNotice());
    return notice(tone, text(), html`${action}${dismissible ? dismiss : nothing}`);
  }

  private renderRetry(): TemplateResult {
    return iconButton('refresh', msg('Try again'), this.view.refresh);
  }

  private renderProgress(progress: SyncProgress | undefined): TemplateResult {
    const text = {
      checking: msg('Contacting the repository…'),
      reading: msg('Reading packages…'),
      storing: msg('Saving for offline use…'),
    }[progress?.step ?? 'checking'];
    const cancel = (): void => this.view.services.syncer.cancel();
    return busyNotice('download', text, progress?.share, progress && cancel);
  }

  private renderEmpty({ catalogue }: CatalogueState): TemplateResult | typeof nothing {
    if (catalogue && catalogue.packages.length > 0) return nothing;
    return emptyState(
      catalogue ? msg('No packages') : msg('No catalogue yet'),
      catalogue ? msg('This repository is empty.') : msg('Try again, or open another repository.'),
      button(msg('Choose a repository'), { href: links.repository }),
    );
  }
}

declare global {
  interface HTMLElementTagNameMap {
    'catalogue-status': Status;
  }
}
