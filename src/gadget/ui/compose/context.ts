import type { Examined } from '../../../configfs/examine.ts';
import type { Gadget } from '../../../configfs/gadget.ts';
import { ENGLISH } from '../../../configfs/table/device.ts';
import type { Watchable } from '../../../platform/watched.ts';
import { type Draft, Drafts } from '../../compose/drafts.ts';
import { links } from '../../links.ts';
import type { GadgetFeature } from '../routes.ts';

const allDrafts = new WeakMap<GadgetFeature, Drafts>();

export function draftsOf(feature: GadgetFeature): Drafts {
  const drafts =
    allDrafts.get(feature) ?? new Drafts({ ...feature.host, now: Date.now, random: Math.random });
  allDrafts.set(feature, drafts);
  return drafts;
}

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
  return gadget?.values.get(`${ENGLISH}/product`)?.trim() || gadget?.name || 'Unreadable draft';
}

/** Goes back to the form, which is under the workbench's other pages unless a link led past it. */
export function showComposer({ frame: { navigation } }: GadgetFeature): void {
  const depth = navigation.stack.value.lastIndexOf(links.compose);
  if (depth < 0) navigation.replace(links.compose);
  else navigation.back(depth + 1);
}
