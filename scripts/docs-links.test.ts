import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { micromark } from 'micromark';
import { gfmTable, gfmTableHtml } from 'micromark-extension-gfm-table';
import { describe, expect, it } from 'vitest';

const ROOT = join(import.meta.dirname, '..');

const filesIn = (folder: string, recursive: boolean): string[] =>
  readdirSync(join(ROOT, folder), { recursive, encoding: 'utf8' }).map((name) =>
    join(folder, name),
  );

const FILES = [...filesIn('.', false), ...filesIn('translations', false), ...filesIn('docs', true)];
const PAGES = FILES.filter((path) => path.endsWith('.md'));

const toHtml = (markdown: string): string =>
  micromark(markdown, {
    allowDangerousHtml: true,
    extensions: [gfmTable()],
    htmlExtensions: [gfmTableHtml()],
  });

const read = (path: string): string => readFileSync(join(ROOT, path), 'utf8');

/** The anchors that GitHub gives the headings. It numbers those that repeat. */
function anchorsIn(markdown: string): string[] {
  const slugs = [...toHtml(markdown).matchAll(/<h\d>(.*?)<\/h\d>/g)].map(([, heading = '']) =>
    heading
      .replace(/<[^<>]*>|&\w+;/g, '')
      .replace(/[^\p{L}\p{N} _-]/gu, '')
      .replaceAll(' ', '-')
      .toLowerCase(),
  );
  return slugs.map((slug, index) => {
    const earlier = slugs.slice(0, index).filter((other) => other === slug).length;
    return earlier === 0 ? slug : `${slug}-${String(earlier)}`;
  });
}

/** The relative links and pictures of a page, with their paths from the repository's root. */
function linksIn(page: string, markdown: string): { path: string; anchor: string | undefined }[] {
  return [...toHtml(markdown).matchAll(/<(?:a|img)\s[^<>]*?(?<=\s)(?:href|src)="([^"]*)"/g)]
    .map(([, target = '']) => decodeURI(target))
    .filter((target) => !/^[a-z]+:/.test(target))
    .map((target) => {
      const [path, anchor] = target.split('#');
      return { path: path ? relative(ROOT, join(ROOT, dirname(page), path)) : page, anchor };
    });
}

function brokenLinksIn(page: string, markdown: string): string[] {
  return linksIn(page, markdown).flatMap(({ path, anchor }) => {
    if (!existsSync(join(ROOT, path))) return [path];
    if (anchor === undefined) return [];
    return anchorsIn(path === page ? markdown : read(path)).includes(anchor)
      ? []
      : [`${path}#${anchor}`];
  });
}

describe('the Markdown files', () => {
  it.each(PAGES)('%s has no broken link, picture or anchor', (page) => {
    expect(brokenLinksIn(page, read(page))).toEqual([]);
  });

  it('leave no page or picture under docs/ without a link to it', () => {
    const linked = PAGES.flatMap((page) => linksIn(page, read(page))).map(({ path }) => path);
    const linkable = FILES.filter((path) => /^docs\/.*\.\w+$/.test(path));
    expect(linkable.filter((path) => !linked.includes(path))).toEqual([]);
  });

  it('are checked by a reader that finds each kind of broken link', () => {
    const markdown = [
      '# The `.changes` file',
      '# Tests',
      '# Tests',
      '[a](#the-changes-file) [b](#tests-1) [c](LICENSE) [d](https://example.org/x) `[e](code.md)`',
      '[f](#tests-2) [g](gone.md) ![h](gone.png) <img alt="i" src="gone.jpg">',
      '[j](translations/README.md#gone)',
    ].join('\n\n');
    expect(brokenLinksIn('README.md', markdown)).toEqual([
      'README.md#tests-2',
      'gone.md',
      'gone.png',
      'gone.jpg',
      'translations/README.md#gone',
    ]);
  });
});
