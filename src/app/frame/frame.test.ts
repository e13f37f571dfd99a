import { html } from 'lit';
import { describe, expect, it } from 'vitest';
import type { Feature, NavigationEntry, Status } from '../../features/define.ts';
import { Watched } from '../../platform/watched.ts';
import type { Router } from '../../ui/silica/page.ts';
import { watchEntries } from './entries.ts';
import { withSections } from './sections.ts';

describe('withSections', () => {
  const declared: Record<string, string[]> = {
    '#/device': ['#/'],
    '#/device/files': ['#/', '#/device'],
    '#/gadget': ['#/'],
    '#/gadget/drafts': ['#/', '#/gadget'],
    '#/gadget/test': ['#/', '#/gadget'],
    '#/package': ['#/'],
  };
  const plain: Router = (hash) => {
    const [key = ''] = hash.split('?');
    return { key, pane: 'full', parents: declared[key] ?? [], content: html`` };
  };
  const entry = (href: string, place: NavigationEntry['place']): NavigationEntry => ({
    href,
    place,
    glyph: 'tools',
    label: () => href,
  });
  const router = withSections(plain, [
    { navigation: [entry('#/', 'frame')] },
    { navigation: [entry('#/device', 'frame'), entry('#/device/files', 'tools')] },
    { navigation: [entry('#/gadget', 'tools'), entry('#/gadget/test', 'tools')] },
  ]);

  it.each([
    ['#/package', ['#/']],
    ['#/device?tab=2', []],
    ['#/device/files', ['#/device']],
    ['#/gadget', ['#/tools']],
    ['#/gadget/drafts', ['#/tools', '#/gadget']],
    ['#/gadget/test', ['#/tools']],
  ])('puts %s on %j', (hash, parents) => {
    expect(router(hash).parents).toEqual(parents);
  });
});

describe('watchEntries', () => {
  type Services = Watched<Status | undefined>;
  const featureWith = (href: string, place: NavigationEntry['place']): Feature =>
    ({
      navigation: [
        { href, place, glyph: 'tools', label: () => href, status: (own: Services) => own },
      ],
    }) as unknown as Feature;

  it('follows the status of each feature that has loaded, and shows the most urgent tool’s on Tools', () => {
    const [tools, a, b] = [
      featureWith('#/tools', 'frame'),
      featureWith('#/a', 'tools'),
      featureWith('#/b', 'tools'),
    ];
    const loaded = new Watched<ReadonlyMap<Feature, unknown>>(new Map());
    const entries = watchEntries([tools, a, b], loaded);
    const texts = (): unknown[] => entries.value.map(({ status }) => status?.text);
    expect(texts()).toEqual([undefined, undefined, undefined]);

    const ofB: Services = new Watched<Status | undefined>(undefined);
    loaded.set(
      new Map<Feature, unknown>([
        [a, new Watched({ tone: 'ok', text: 'Ready' })],
        [b, ofB],
      ]),
    );
    expect(texts()).toEqual(['Ready', 'Ready', undefined]);
    ofB.set({ tone: 'busy', text: 'Testing' });
    expect(texts()).toEqual(['Testing', 'Ready', 'Testing']);
  });
});
