import { html, nothing, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import { busyNotice, button, emptyState, iconButton, notice } from '../../../ui/silica/widgets.ts';
import type { CatalogueState } from '../catalogue-browser.ts';
import { links } from '../links.ts';
import { changelogProblem, CHUM_UNREACHABLE, type Notice } from '../notices.ts';
import type { SyncProgress } from '../sync-protocol.ts';
import { CatalogueElement } from './context.ts';

const STEP_TEXTS: Readonly<Record<SyncProgress['step'], string>> = {
  checking: 'Contacting the repository…',
  reading: 'Reading packages…',
  storing: 'Saving for offline use…',
};

/** Progress, notices, and what to do when there is no catalogue. */
@customElement('catalogue-status')
export class Status extends CatalogueElement {
  protected override render(): TemplateResult {
    const state = this.watch(this.context.browser.state);
    const progress = this.watch(this.context.syncer.progress);
    // A check that finds nothing new is not worth a notice; the cover tells of it.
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
    const { browser } = this.context;
    const { tone, text, remedy } = shown;
    const action =
      typeof remedy === 'object'
        ? button(remedy.label, () => browser.choose(remedy.source))
        : remedy && this.renderRetry();
    const dismissible = this.catalogue && shown !== CHUM_UNREACHABLE;
    const dismiss = iconButton('close', 'Dismiss', () => browser.dismissNotice());
    return notice(tone, text, html`${action}${dismissible ? dismiss : nothing}`);
  }

  private renderRetry(): TemplateResult {
    return iconButton('refresh', 'Try again', () => this.context.browser.open(true));
  }

  private renderProgress(progress: SyncProgress | undefined): TemplateResult {
    const text = STEP_TEXTS[progress?.step ?? 'checking'];
    const cancel = (): void => this.context.syncer.cancel();
    return busyNotice('download', text, progress?.share, progress && cancel);
  }

  private renderEmpty({ catalogue }: CatalogueState): TemplateResult | typeof nothing {
    if (catalogue && catalogue.packages.length > 0) return nothing;
    return emptyState(
      catalogue ? 'No packages' : 'No catalogue yet',
      catalogue ? 'This repository is empty.' : 'Try again, or open another repository.',
      html`<a class="button" href=${links.repository}>Choose a repository</a>`,
    );
  }
}
