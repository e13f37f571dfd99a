import type { Examined } from '../../../../core/configfs/examine.ts';
import type { Gadget } from '../../../../core/configfs/gadget.ts';
import { ENGLISH } from '../../../../core/configfs/table/device.ts';
import type { SilicaElement } from '../../../../ui/silica/element.ts';
import { examineDraft } from '../../compose/draft-gadget.ts';
import type { Draft } from '../../compose/drafts.ts';
import { links } from '../../links.ts';
import type { GadgetServices } from '../../services.ts';
import { shownName } from '../../shown-text.ts';
import { showPage } from '../show-page.ts';

export type OpenDraft = Draft & Examined;

/** Returns the open draft, and renders the element again when it changes. */
export function watchDraft(
  element: SilicaElement,
  { drafts: { store } }: GadgetServices,
): OpenDraft | undefined {
  element.watch(store.all);
  element.watch(store.openId);
  return store.open && { ...store.open, ...examineDraft(store.open) };
}

export function titleOf(gadget: Gadget | undefined): string {
  const product = gadget?.values.get(`${ENGLISH}/product`)?.trim();
  return shownName(product || gadget?.name || (gadget ? 'Unnamed gadget' : 'Unreadable draft'));
}

/** Also clears the notices about the last file or link, which no longer concern the open draft. */
export function showComposer(services: GadgetServices): void {
  services.openResult.set(undefined);
  showPage(services, links.compose);
}
