import type { GadgetFeature } from '../context.ts';

/** The lowest place in the stack of the page with that hash, whatever its query is, or -1. */
export function depthOf({ frame: { navigation } }: GadgetFeature, page: string): number {
  return navigation.stack.value.findIndex((hash) => hash.split('?')[0] === page);
}

/** Goes back to the page if it is open. Two of one page would share the ids of their fields. */
export function showPage(feature: GadgetFeature, page: string): void {
  const { navigation } = feature.frame;
  const depth = depthOf(feature, page);
  if (depth < 0) navigation.push(page);
  else if (depth < navigation.stack.value.length - 1) navigation.back(depth + 1);
}
