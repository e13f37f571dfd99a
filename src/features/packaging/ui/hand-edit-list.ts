import { consume } from '@lit/context';
import { html, nothing, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import { BACKUP_FOLDER } from '../../../core/spectacle/backup-path.ts';
import { describeEdit } from '../../../core/spectacle/hand-edits/describe.ts';
import type { Edit } from '../../../core/spectacle/hand-edits/find.ts';
import { counted } from '../../../core/text/format.ts';
import { diagnosticList } from '../../../ui/diagnostics/diagnostic-list.ts';
import { button } from '../../../ui/forms/button.ts';
import { SilicaElement } from '../../../ui/silica/element.ts';
import { type Frame, frameContext } from '../../../ui/silica/frame.ts';
import { notice } from '../../../ui/silica/widgets.ts';
import { analyse } from '../analysis.ts';
import { carrierOf, hasCarriedOver, withDiscarded } from '../hand-edits.ts';
import type { ChangeProject, Project } from '../project.ts';

interface Choice {
  readonly label: string;
  readonly choose: () => void;
  readonly alternative?: Choice;
}

/** The hand edits that stop a draft from being saved, each with the ways to settle it. */
@customElement('packaging-hand-edits')
class HandEditList extends SilicaElement {
  @consume({ context: frameContext }) private readonly frame!: Frame;
  @property({ attribute: false }) project!: Project;
  @property({ attribute: false }) onChange!: ChangeProject;

  show(): void {
    this.focusList()?.scrollIntoView({ block: 'nearest' });
  }

  protected override render(): unknown {
    const { handEdits, discardedEdits } = analyse(this.project);
    if (handEdits.length + discardedEdits.length === 0) return nothing;
    const undo = (): void => this.change((now) => ({ ...now, discardedEdits: undefined }));
    const discarded = `${counted(discardedEdits.length, 'hand edit')} discarded. Saving keeps the old spec in ${BACKUP_FOLDER}/.`;
    return html`<section class="hand-edits" tabindex="-1" aria-label="Hand edits">
      ${handEdits.length > 0 ? this.renderPending(handEdits) : nothing}
      ${discardedEdits.length > 0 ? notice('info', discarded, button('Undo', undo)) : nothing}
    </section>`;
  }

  private renderPending(edits: readonly Edit[]): TemplateResult {
    const carry = carrierOf(this.project);
    const choiceFor = (edit: Edit): Choice => {
      const carried = carry(edit);
      const discard = { label: 'Discard', choose: () => this.discard([edit]) };
      return carried
        ? { label: 'Carry over', choose: () => this.carryOver(carried, edit), alternative: discard }
        : discard;
    };
    const rows = edits.map((edit) => ({
      severity: 'warning' as const,
      code: 'hand-edit',
      line: edit.old?.line,
      message: describeEdit(edit),
      // A spec that Spectacle did not make differs on every line, and only drawn rows need this.
      get fix() {
        return choiceFor(edit);
      },
    }));
    return html`<h2 class="section-header">${counted(edits.length, 'hand edit')} in the spec</h2>
      <p class="hint inset">
        The spec that you opened differs from what its YAML generated, and saving would undo that.
        Carry each edit over into the YAML or a block, or discard it.
      </p>
      ${diagnosticList(rows, { hidesSummary: true, onFix: (_, { choose }) => choose() })}
      ${edits.length > 1 ? html`<div class="buttons inset">${button('Discard all', () => this.discard(edits))}</div>` : nothing}`;
  }

  private carryOver(carried: Project, edit: Edit): void {
    if (hasCarriedOver(carried, edit)) this.change(() => carried);
    else this.frame.toasts.say('This one has to be typed into the YAML or a block');
  }

  private discard(edits: readonly Edit[]): void {
    this.change((now) => withDiscarded(now, edits));
  }

  /** The button that was pressed goes away, so the list takes the focus. */
  private change(how: (now: Project) => Project): void {
    this.onChange(how);
    this.focusList();
  }

  private focusList(): HTMLElement | null {
    const list = this.querySelector('section');
    list?.focus({ preventScroll: true });
    return list;
  }
}

declare global {
  interface HTMLElementTagNameMap {
    'packaging-hand-edits': HandEditList;
  }
}
