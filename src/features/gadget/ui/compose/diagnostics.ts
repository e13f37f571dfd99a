import type { TemplateResult } from 'lit';
import type { GadgetDiagnostic } from '../../../../core/configfs/checks/diagnostic.ts';
import { applyFix } from '../../../../core/diagnostics/diagnostic.ts';
import { diagnosticList } from '../../../../ui/diagnostics/diagnostic-list.ts';
import { editGadget } from '../../compose/draft-gadget.ts';
import type { GadgetDrafts } from '../../compose/drafts.ts';

/** Lists diagnostics of the open draft, with their fixes. `onShow` leads to a place in the form. */
export function draftDiagnostics(
  drafts: GadgetDrafts,
  diagnostics: readonly GadgetDiagnostic[],
  onShow?: (place: string) => void,
): TemplateResult {
  return diagnosticList(diagnostics, {
    ...(onShow && { onShow: ({ path }) => onShow(path) }),
    onFix: (diagnostic, fix) => editGadget(drafts, (gadget) => applyFix(gadget, diagnostic, fix)),
    // A whole path is too long for a phone, and the message names the attribute.
    locationName: ({ path }) =>
      /^(?:functions|functionfs|configs)\/([^/]+)/.exec(path)?.[1] ?? 'Gadget',
    emptyText: 'The checks find nothing wrong.',
  });
}
