import { type Edit, daemonOwner, inTurn, setValues } from '../../configfs/edit.ts';
import { examine } from '../../configfs/examine.ts';
import { typeOf } from '../../configfs/gadget.ts';
import { addNew, EMPTY_PRESET, PRESETS, type Random } from '../../configfs/presets.ts';
import { normaliseLineEnds } from '../../text/source-text.ts';
import type { Drafts } from './drafts.ts';

/** Does what a link to the composer asks for. Says what is wrong with it, if anything is. */
export function followLink(
  query: URLSearchParams,
  drafts: Drafts,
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
    drafts.add(preset.make(random));
  } else if (descriptors !== undefined) {
    if (!drafts.open || !drafts.examine(drafts.open).gadget) drafts.add(EMPTY_PRESET.make(random));
    drafts.edit(withBlobs(descriptors, query.get('ffs-strings') ?? '', random));
  }
  return undefined;
}

/** They go to the last ffs function that has no program, or to a new one. */
function withBlobs(descriptors: string, strings: string, random: Random): Edit {
  const spaced = (hex: string): string => hex.replace(/([\da-f]{2})(?=[\da-f])/gi, '$1 ');
  const fill: Edit = (gadget) => {
    const fn = gadget.functions
      .filter(({ name, daemon }) => typeOf(name) === 'ffs' && !daemon?.has('program'))
      .pop();
    if (!fn) return inTurn(addNew('ffs', random), fill)(gadget);
    return setValues(daemonOwner(fn), {
      descriptors: spaced(descriptors),
      strings: spaced(strings),
    })(gadget);
  };
  return fill;
}
