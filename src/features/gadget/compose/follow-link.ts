import { type Edit, daemonOwner, inTurn, setValues } from '../../../core/configfs/edit.ts';
import { examine } from '../../../core/configfs/examine.ts';
import { type Gadget, typeOf } from '../../../core/configfs/gadget.ts';
import { addNew, EMPTY_PRESET, PRESETS, type Random } from '../../../core/configfs/presets.ts';
import { normaliseLineEnds } from '../../../core/text/source-text.ts';
import { addGadget, currentGadget, editGadget } from './draft-gadget.ts';
import type { GadgetDrafts } from './drafts.ts';

/** Does what a link to the composer asks for. Returns what is wrong with it, if anything. */
export function followLink(
  query: URLSearchParams,
  drafts: GadgetDrafts,
  random: Random,
): string | undefined {
  const [file, presetId, descriptors] = ['file', 'preset', 'ffs-descriptors'].map(
    (name) => query.get(name) ?? undefined,
  );
  if (file !== undefined) {
    const text = normaliseLineEnds(file);
    const {
      gadget,
      diagnostics: [first],
    } = examine(text);
    if (!gadget)
      return `The link holds no gadget, and may have been cut short. Line ${first?.line ?? 1}: ${first?.message ?? ''}`;
    drafts.add(text);
  } else if (presetId !== undefined) {
    const preset = PRESETS.find(({ id }) => id === presetId);
    if (!preset)
      return `There is no preset “${presetId}”. There are ${PRESETS.map(({ id }) => id).join(', ')}.`;
    addGadget(drafts, preset.make(random));
  } else if (descriptors !== undefined) {
    if (!currentGadget(drafts)) addGadget(drafts, EMPTY_PRESET.make(random));
    const blobs = {
      descriptors: spaced(descriptors),
      strings: spaced(query.get('ffs-strings') ?? ''),
    };
    const gadget = currentGadget(drafts);
    const present = receiverIn(gadget)?.daemon;
    const isOther = ([key, hex]: [string, string]): boolean => (present?.get(key) || hex) !== hex;
    const edit = withBlobs(blobs, random);
    // Merely following a link must not write over what the user has made.
    if (gadget && Object.entries(blobs).some(isOther)) addGadget(drafts, edit(gadget));
    else editGadget(drafts, edit);
  }
  return undefined;
}

function spaced(hex: string): string {
  return hex.replace(/([\da-f]{2})(?=[\da-f])/gi, '$1 ');
}

/** The last ffs function that has no program. */
function receiverIn(gadget: Gadget | undefined): Gadget['functions'][number] | undefined {
  return gadget?.functions
    .filter(({ name, daemon }) => typeOf(name) === 'ffs' && !daemon?.has('program'))
    .pop();
}

function withBlobs(blobs: Record<'descriptors' | 'strings', string>, random: Random): Edit {
  const fill: Edit = (gadget) => {
    const fn = receiverIn(gadget);
    return fn
      ? setValues(daemonOwner(fn), blobs)(gadget)
      : inTurn(addNew('ffs', random), fill)(gadget);
  };
  return fill;
}
