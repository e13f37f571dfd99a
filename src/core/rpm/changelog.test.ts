import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { damaged, hostileText, unlessHung } from '../../../test/support/hostile-input.mjs';
import { parseAuthor } from './changelog-author.ts';
import { parseItems } from './changelog-items.ts';
import { groupByVersion, parseChangelog, sectionsAfter } from './changelog.ts';

const MAIL = 'aino@example.org';

describe('parseAuthor', () => {
  it.each([
    [`Aino Laine <${MAIL}> - 1.2`, 'Aino Laine', MAIL, '1.2'],
    [`Aino Laine <${MAIL}> 1.2-1`, 'Aino Laine', MAIL, '1.2-1'],
    [`Aino Laine\t<${MAIL}>\t-\t1.2  `, 'Aino Laine', MAIL, '1.2'],
    [`Aino<${MAIL}>1.2`, 'Aino', MAIL, '1.2'],
    [`Aino <${MAIL}> -0.4.2`, 'Aino', MAIL, '0.4.2'],
    [`Aino <${MAIL}> v1.0-2`, 'Aino', MAIL, '1.0-2'],
    [`Aino <${MAIL}> - no version`, 'Aino', MAIL, null],
    [`Aino <${MAIL}>`, 'Aino', MAIL, null],
    [`Aino <${MAIL}> - 1:30.2-1`, 'Aino', MAIL, '1:30.2-1'],
    [`Aino <${MAIL}> - 7.1.0.52-1.0)`, 'Aino', MAIL, '7.1.0.52-1.0'],
    [`Aino <${MAIL}> - 50+git1`, 'Aino', MAIL, '50+git1'],
    [`Aino <${MAIL}> - 1A2+.:~*bcd34-56-7.e`, 'Aino', MAIL, '1A2+.:~*bcd34-56-7.e'],
    [`Aino <${MAIL}> - 1.2.3-4+<deadbee>`, 'Aino', MAIL, '1.2.3-4+<deadbee>'],
    [`Aino <${MAIL}> - video-dl-open-helper-5432.3.4-4`, 'Aino', MAIL, '5432.3.4-4'],
    [`Aino Laine <${MAIL} 0.2-1`, 'Aino Laine', MAIL, '0.2-1'],
    [`Aino Laine ${MAIL} - 0.2`, 'Aino Laine', MAIL, '0.2'],
    [`Aino (${MAIL}) 0.2`, 'Aino', MAIL, '0.2'],
    [`<${MAIL}> 0.2`, null, MAIL, '0.2'],
    [MAIL, null, MAIL, null],
    [`Ömer Üçtepe-Nüsé <${MAIL}> 3`, 'Ömer Üçtepe-Nüsé', MAIL, '3'],
    [`rome35 <${MAIL}> 0.4-1`, 'rome35', MAIL, '0.4-1'],
    ['nick 0.2.0', 'nick', null, '0.2.0'],
    ['nick  0.3.4.1', 'nick', null, '0.3.4.1'],
    ['Aino Laine - 2', 'Aino Laine', null, '2'],
    ['Aino Laine', 'Aino Laine', null, null],
    ['r2-2d', 'r2-2d', null, null],
    ['', null, null, null],
  ])('takes %j apart', (field, name, email, version) => {
    expect(parseAuthor(field)).toEqual({ name, email, version });
  });
});

describe('parseItems', () => {
  const texts = (text) => parseItems(text)?.map((item) => item.text) ?? null;

  it('keeps tagged and untagged items in their own order, and joins a wrapped line', () => {
    expect(parseItems('- [ui] Fix the\n  cover\n- Faster\n- [l10n]: Finnish')).toEqual([
      { area: 'ui', text: 'Fix the cover' },
      { area: null, text: 'Faster' },
      { area: 'l10n', text: 'Finnish' },
    ]);
  });

  it('flattens indented bullets of any kind', () => {
    expect(texts('    - One\n\n    * Two\n-Three')).toEqual(['One', 'Two', 'Three']);
  });

  it('makes no bullet of a lone dash', () => {
    expect(texts('-')).toEqual([]);
  });

  it('takes neither a link nor a whole item for a tag', () => {
    expect(texts('- [docs](https://example.org)\n- [WIP]')).toEqual([
      '[docs](https://example.org)',
      '[WIP]',
    ]);
  });

  it('keeps a wrapped option or pattern inside its item', () => {
    expect(texts('- Build with\n  --static and\n  *.png')).toEqual([
      'Build with --static and *.png',
    ]);
  });

  it('says that text which starts with no bullet is no list', () => {
    expect(texts('First release.\n- with a bullet')).toBeNull();
  });
});

describe('a changelog', () => {
  const by = (version) => `Aino <${MAIL}> - ${version}`;
  const sections = (...raw) => groupByVersion(parseChangelog(raw));
  const outline = (list) =>
    list.map(({ version, entries }) => [version, ...entries.map(({ text }) => text)]);

  it('is ordered by date, not by the file or the version', () => {
    expect(
      outline(sections([30, by('1.0'), 'c'], [10, by('2.0'), 'a'], [30, by('0.9'), 'd'])),
    ).toEqual([
      ['0.9', 'd'],
      ['1.0', 'c'],
      ['2.0', 'a'],
    ]);
  });

  it('has one heading for a version that the build service wrote twice', () => {
    expect(
      outline(
        sections(
          [1, by('1.2-1'), 'file'],
          [2, by('1.1'), 'x'],
          [3, by('1.2'), 'tag'],
          [4, by('1.2-2'), 'y'],
        ),
      ),
    ).toEqual([
      ['1.2-2', 'y'],
      ['1.2-1', 'tag', 'file'],
      ['1.1', 'x'],
    ]);
  });

  it('does not merge entries that have no version', () => {
    expect(sections([1, 'Aino', 'a'], [2, 'Aino', 'b'])).toHaveLength(2);
  });

  it('leaves out the placeholder for 99.99.99', () => {
    expect(sections([936878400, by('99.99.99'), '- See %{url}/releases'])).toEqual([]);
  });

  it('gives the part after a version that the user has seen', () => {
    const all = sections(
      [1, by('1.8-1'), 'a'],
      [9, by('1.9-1'), 'b'],
      [3, by('1.10-1'), 'c'],
      [8, 'Aino', 'd'],
    );
    expect(outline(sectionsAfter(all, { version: '1.9', builtAt: 5 }))).toEqual([
      [null, 'd'],
      ['1.10-1', 'c'],
    ]);
  });
});

it('takes apart any author that is written in one of the usual ways', () => {
  const author = fc.record({
    name: fc.constantFrom('Aino', 'Väinö K. Laine', 'r2-d2', 'Laine, Aino'),
    email: fc.emailAddress(),
    version: fc.stringMatching(/^\d[\d.]{0,4}\d(?:[~+][a-z]\d)?(?:-\d)?$/),
  });
  const [brackets, marks] = [
    fc.constantFrom('<>', '()', '< ', '  '),
    fc.constantFrom(' ', ' - ', '\t– v', ' -'),
  ];
  fc.assert(
    fc.property(author, brackets, marks, ({ name, email, version }, [open, close], mark) => {
      expect(parseAuthor(`${name} ${open}${email}${close}${mark}${version}`)).toEqual({
        name,
        email,
        version,
      });
    }),
  );
});

it('invents nothing for a damaged author', () => {
  fc.assert(
    fc.property(damaged('"Aino Laine" <aino@example.org> - [tide-v1.2-1]'), (field) => {
      for (const part of Object.values(parseAuthor(field)))
        expect(field.replace(/\s+/g, ' ')).toContain(part ?? '');
    }),
  );
});

it('reads back any list of items', () => {
  const text = hostileText.map((each) => `a${each.replaceAll('\n', '')}z`);
  const items = fc.array(fc.record({ area: fc.constantFrom(null, 'ui', 'a b'), text }));
  fc.assert(
    fc.property(items, fc.constantFrom('- ', '-', '* ', '  •\t'), (all, bullet) => {
      const lines = all.map(({ area, text }) => `${bullet}${area ? `[${area}] ` : ''}${text}`);
      expect(parseItems(lines.join('\n'))).toEqual(all);
    }),
  );
});

it('reads thousands of authors that are all brackets and at signs', () => {
  const entry = [1, '('.repeat(250) + '@'.repeat(250), ''];
  expect(unlessHung(() => parseChangelog(Array(5000).fill(entry)))).toHaveLength(5000);
});
