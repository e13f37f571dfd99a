import { html, nothing, type TemplateResult } from 'lit';
import { findingItem } from '../../../ui/diagnostics/finding.ts';
import { button, notice } from '../../../ui/silica/widgets.ts';
import { BACKUP_FOLDER } from '../../../core/spectacle/backup-path.ts';
import { describeEdit } from '../../../core/spectacle/hand-edits/describe.ts';
import type { Edit } from '../../../core/spectacle/hand-edits/find.ts';
import { counted } from '../../../core/text/format.ts';
import { carrierOf, hasCarriedOver, withDiscarded } from '../hand-edits.ts';
import { links } from '../links.ts';
import type { Project } from '../project.ts';
import { workOf } from '../work.ts';
import type { DraftingPage } from './drafting-page.ts';

/** A spec that Spectacle did not make differs on every line. */
const SHOWN = 20;

/** The hand edits that stop the saving, each with the ways to settle it. */
export function handEditList(page: DraftingPage, project: Project): unknown {
  const { handEdits, discardedEdits } = workOf(project);
  const change = (how: (now: Project) => Project): void => {
    page.drafts.change(project.id, how);
    // The button that was pressed goes.
    listOf(page)?.focus({ preventScroll: true });
  };
  const discard = (edits: readonly Edit[]) => (): void =>
    change((now) => withDiscarded(now, edits));
  const carry = carrierOf(project);
  const item = (edit: Edit): TemplateResult => {
    const carried = carry(edit);
    const carryOver = (): void => {
      if (carried && hasCarriedOver(carried, edit)) change(() => carried);
      else page.feature.frame.toasts.say('This one has to be typed into the YAML or a block');
    };
    const place = edit.old ? `Line ${edit.old.line}: ` : '';
    return findingItem(
      'warning',
      place + describeEdit(edit),
      html`${carried ? button('Carry over', carryOver) : nothing}${button('Discard', discard([edit]))}`,
    );
  };
  if (handEdits.length + discardedEdits.length === 0) return nothing;

  const pending = html`<h2 class="section-header">
      ${counted(handEdits.length, 'hand edit')} in the spec
    </h2>
    <p class="hint inset">
      The spec that you opened differs from what its YAML generated, and saving would undo that.
      Carry each edit over into the YAML or a block, or discard it.
    </p>
    <ul class="findings">
      ${handEdits.slice(0, SHOWN).map(item)}
    </ul>
    ${handEdits.length > SHOWN ? html`<p class="hint inset">And ${handEdits.length - SHOWN} more.</p>` : nothing}`;
  const undo = (): void => change((now) => ({ ...now, discardedEdits: undefined }));
  const discarded = `${counted(discardedEdits.length, 'hand edit')} discarded. Saving keeps the old spec in ${BACKUP_FOLDER}/.`;
  return html`<section class="hand-edits" tabindex="-1" aria-label="Hand edits">
    ${handEdits.length > 0 ? pending : nothing}
    ${handEdits.length > 1 ? html`<div class="buttons inset">${button('Discard all', discard(handEdits))}</div>` : nothing}
    ${discardedEdits.length > 0 ? notice('info', discarded, button('Undo', undo)) : nothing}
  </section>`;
}

/** Whether a hand edit stops the saving. If so, it says that and leads to the list. */
export function stopsForHandEdits(page: DraftingPage, project: Project): boolean {
  const { length } = workOf(project).handEdits;
  if (length === 0) return false;
  const { toasts, navigation } = page.feature.frame;
  toasts.say(`Not saved. First carry over or discard ${counted(length, 'hand edit')}`);
  navigation.replace(links.tab('source'));
  // The page stack hands the new tab down in an update of its own.
  requestAnimationFrame(() => {
    listOf(page)?.focus({ preventScroll: true });
    listOf(page)?.scrollIntoView({ block: 'nearest' });
  });
  return true;
}

function listOf(page: DraftingPage): HTMLElement | null {
  return page.querySelector('.hand-edits');
}
