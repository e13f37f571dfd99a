import type { SpecPackage, Tag } from '../../rpm/spec/model.ts';
import { dependencyItems } from './dependencies.ts';
import type { PackageDraft } from './draft.ts';
import { isUnconditional } from './source-spec.ts';

export const TEXT_TAGS = /^(Summary|Version|Release|Epoch|Group|License|URL|BuildArch|Prefix)$/;
const AUTOMATIC_TAGS = /^Auto(Req|Prov|ReqProv)$/;

/** Puts a tag into the YAML. Its comments go with it. */
export type Placement = (
  own: PackageDraft,
  main: PackageDraft,
  comments: readonly string[],
) => void;

/** How each of a package's tags goes into the YAML. Those that YAML cannot hold are left out. */
export function placeTags({ tags, writtenName }: SpecPackage): Map<Tag, Placement> {
  const counts = new Map<string, number>();
  for (const { name, qualifier } of tags)
    counts.set(name + qualifier, (counts.get(name + qualifier) ?? 0) + 1);
  const placements = new Map<Tag, Placement>();
  for (const tag of tags) {
    const { name, value, line, qualifier } = tag;
    const isPlain =
      counts.get(name) === 1 && !qualifier && isUnconditional(tag) && /^.+$/.test(value);
    const items = dependencyItems(tag);
    if (items) {
      placements.set(tag, (own, main, comments) =>
        items.forEach(({ key, text }, at) =>
          (name.startsWith('Build') ? main : own).add(key, {
            text,
            line,
            comments: at ? [] : comments,
          }),
        ),
      );
    } else if (isPlain && (TEXT_TAGS.test(name) || (name === 'ExclusiveArch' && !writtenName))) {
      placements.set(tag, (own, _, comments) =>
        own.texts.set(name, { text: value, line, comments }),
      );
    } else if (isPlain && AUTOMATIC_TAGS.test(name) && /^(0|no|off|false)$/i.test(value)) {
      placements.set(tag, (own) => own.flags.set(`No${name}`, true));
    }
  }
  return placements;
}
