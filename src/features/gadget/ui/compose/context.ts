import type { Examined } from '../../../../core/configfs/examine.ts';
import type { Gadget } from '../../../../core/configfs/gadget.ts';
import { ENGLISH } from '../../../../core/configfs/table/device.ts';
import type { Watchable } from '../../../../platform/watched.ts';
import { type Draft, Drafts } from '../../compose/drafts.ts';
import { links } from '../../links.ts';
import { shownName } from '../../shown-text.ts';
import { openingsOf } from '../openings.ts';
import { perFeature } from '../per-feature.ts';
import type { GadgetFeature } from '../../context.ts';
import { showPage } from '../show-page.ts';

export const draftsOf = perFeature(({ host }) => new Drafts({ ...host, now: Date.now }));

export type OpenDraft = Draft & Examined;

export function openDraft(
  feature: GadgetFeature,
  watch: (source: Watchable<unknown>) => unknown,
): OpenDraft | undefined {
  const drafts = draftsOf(feature);
  watch(drafts.all);
  watch(drafts.openId);
  return drafts.open && { ...drafts.open, ...drafts.examine(drafts.open) };
}

export function titleOf(gadget: Gadget | undefined): string {
  const product = gadget?.values.get(`${ENGLISH}/product`)?.trim();
  return shownName(product || gadget?.name || (gadget ? 'Unnamed gadget' : 'Unreadable draft'));
}

/** What was said of the last file or link does not hold for the draft that is open now. */
export function showComposer(feature: GadgetFeature): void {
  openingsOf(feature).news.set(undefined);
  showPage(feature, links.compose);
}
