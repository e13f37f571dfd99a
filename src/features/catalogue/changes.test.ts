import { expect, it } from 'vitest';
import { recordsOf } from '../../../test/support/catalogue.ts';
import { findChanges, newsCount } from './changes.ts';
import { highlights } from './selections.ts';
import { statistics } from './statistics.ts';

it('sorts what changed into new, updated, rebuilt and removed', async () => {
  const before = await recordsOf(
    ['same', 'up', 'down', 'epoch', 'rebuilt', 'gone'].map((name) => ({ name })),
  );
  const after = await recordsOf([
    { name: 'same' },
    { name: 'up', version: '1.1' },
    { name: 'down', version: '1.0~rc1' },
    { name: 'epoch', epoch: 1 },
    { name: 'rebuilt', release: '2' },
    { name: 'fresh' },
  ]);
  const changes = findChanges(before.versions, after.list);
  expect(changes.added.map(({ name }) => name)).toEqual(['fresh']);
  expect(changes.updated.map(({ summary, isDowngrade }) => [summary.name, isDowngrade])).toEqual([
    ['down', true],
    ['epoch', false],
    ['up', false],
  ]);
  expect(changes.rebuilt.map(({ oldEvr, summary }) => [oldEvr, summary.evr])).toEqual([
    ['1.0-1', '1.0-2'],
  ]);
  expect(changes.removed.map(([name]) => name)).toEqual(['gone']);
  expect(newsCount(changes)).toBe(4);
});

it('features one package of a family, and puts what is new to the user first', async () => {
  const log = (...dates) => dates.map((date) => [date, 'A - 1.0', '']);
  const { list } = await recordsOf([
    { name: 'game', changelog: log(1, 90) },
    { name: 'game-engines', source: 'game', changelog: log(1, 90) },
    { name: 'young', changelog: log(80) },
    { name: 'unlogged', time: 5 },
  ]);
  const { newest, updated } = highlights(
    list,
    list.filter(({ name }) => name === 'unlogged'),
    2,
  );
  expect(newest.map(({ name }) => name)).toEqual(['unlogged', 'young']);
  expect(updated.map(({ name }) => name)).toEqual(['game', 'unlogged']);
});

it('counts packages by month, category, developer and rating', async () => {
  const time = (month) => Date.UTC(2026, month, 15) / 1000;
  const { list } = await recordsOf([
    {
      name: 'harbour-a',
      time: time(0),
      description: 'DeveloperName: D\nAIRating: H\nCategories: [Game]',
    },
    { name: 'harbour-b', time: time(2), description: 'DeveloperName: D\nCategories: [Game]' },
    { name: 'libc', time: time(2) },
  ]);
  const figures = statistics(list);
  expect(figures).toMatchObject({
    apps: 2,
    developerCount: 1,
    downloadBytes: 360000,
    aiRatings: [{ label: 'No AI', count: 1 }],
  });
  expect(figures.months.slice(-3)).toEqual([
    { label: 'Jan 2026', count: 1 },
    { label: 'Feb 2026', count: 0 },
    { label: 'Mar 2026', count: 2 },
  ]);
  expect(figures.categories.map(({ label, count }) => [label, count])).toEqual([
    ['Games', 2],
    ['Libraries', 1],
  ]);
});
