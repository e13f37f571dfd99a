import type { GadgetServices } from '../services.ts';

/** The lowest place in the stack of the page with that hash, whatever its query is, or -1. */
export function depthOf({ frame: { navigation } }: GadgetServices, page: string): number {
  return navigation.stack.value.findIndex((hash) => hash.split('?')[0] === page);
}

/** Goes back to the page if it is open. Two of one page would share the ids of their fields. */
export function showPage(services: GadgetServices, page: string): void {
  const { navigation } = services.frame;
  const depth = depthOf(services, page);
  if (depth < 0) navigation.push(page);
  else if (depth < navigation.stack.value.length - 1) navigation.back(depth + 1);
}
