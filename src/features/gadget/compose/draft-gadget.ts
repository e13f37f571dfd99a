// Reads and changes drafts as gadgets. It is apart from drafts.ts, as only the composer needs YAML.
import type { Edit } from '../../../core/configfs/edit.ts';
import { type Examined, examine } from '../../../core/configfs/examine.ts';
import { writeGadgetFile } from '../../../core/configfs/file/write.ts';
import type { Gadget } from '../../../core/configfs/gadget.ts';
import type { Draft, GadgetDrafts } from './drafts.ts';

/** The last result for each draft, by id, since several pages ask at every keystroke. */
const cache = new Map<string, { text: string; result: Examined }>();

export function examineDraft({ id, text }: Draft): Examined {
  const known = cache.get(id);
  const result = known?.text === text ? known.result : examine(text);
  cache.set(id, { text, result });
  return result;
}

/** Returns nothing if no draft is open, or if its text cannot be read. */
export function currentGadget({ store: { open } }: GadgetDrafts): Gadget | undefined {
  return open && examineDraft(open).gadget;
}

export function addGadget(drafts: GadgetDrafts, gadget: Gadget): void {
  drafts.add(writeGadgetFile(gadget));
}

/** Changes the open draft. Successive changes at one `place` are undone together. */
export function editGadget(drafts: GadgetDrafts, edit: Edit, place?: string): void {
  const gadget = currentGadget(drafts);
  if (gadget) drafts.setText(writeGadgetFile(edit(gadget)), place);
}
