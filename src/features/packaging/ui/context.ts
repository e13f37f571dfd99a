import { Drafts } from '../drafts.ts';
import type { PackagingFeature } from '../context.ts';

const allDrafts = new WeakMap<PackagingFeature, Drafts>();

export function draftsOf(feature: PackagingFeature): Drafts {
  const drafts = allDrafts.get(feature) ?? new Drafts({ ...feature.host, now: Date.now });
  allDrafts.set(feature, drafts);
  return drafts;
}
