import { expect, it } from 'vitest';
import { TEMPLATES } from '../../core/spectacle/templates.ts';
import { lastAuthor } from './author.ts';

it('offers the latest entry’s author, but not a template’s stand-in', () => {
  const [, { text }] = TEMPLATES[0].files('tide', new Date(0));
  expect(lastAuthor(text)).toBeUndefined();
  expect(
    lastAuthor(`* Mon Jan 01 2024 Aino <aino@example.org> - 1-1\n- More\n\n${text}`),
  ).toMatchObject({ name: 'Aino', email: 'aino@example.org' });
});
