import { Drafts } from '../drafts.ts';
import type { PackagingFeature } from './routes.ts';

const allDrafts = new WeakMap<PackagingFeature, Drafts>();

export function draftsOf(feature: PackagingFeature): Drafts {
  const { window, tabPreferences } = feature.host;
  const drafts =
    allDrafts.get(feature) ??
    new Drafts({
      indexedDB: () => window.indexedDB,
      channel: new window.BroadcastChannel('laituri-packaging'),
      tabPreferences,
      now: Date.now,
      random: Math.random,
    });
  allDrafts.set(feature, drafts);
  return drafts;
}
