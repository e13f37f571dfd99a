import { expect, it } from 'vitest';
import { AI_RATINGS } from '../../core/chum/ai-rating.ts';
import { CATEGORY_PAGES } from '../../core/chum/category-pages.ts';
import { aiLabels } from './ai-labels.ts';
import { categoryTitles } from './labels.ts';

it('names the categories in English as the search index and the studio do', () => {
  expect(Object.entries(categoryTitles())).toEqual(
    CATEGORY_PAGES.map(({ id, title }) => [id, title]),
  );
});

it('words the AI ratings in English as the studio does', () => {
  expect(aiLabels()).toEqual(AI_RATINGS);
});
