import { describe, expect, it } from 'vitest';
import { guarded, specWith, YAML_HEAD } from '../../../../test/support/described.ts';
import { applyFix } from '../../diagnostics/diagnostic.ts';
import { checkMetadata } from './check.ts';
import { clientViews } from './clients.ts';

const inBlock = (block) => specWith(guarded(block));
const found = (text, kind = 'spec') =>
  checkMetadata(text, kind).map(({ line, code }) => `${line} ${code}`);
const WEB = 'https://example.org';

describe('checking metadata', () => {
  it('finds nothing in a good block, or in plain prose', () => {
    const block = `Title: "Tide: 100%%"\nType: addon # c\nCategories: [Maps, Geography]\nAINote: >\n  a: b\nScreenshots:\n- %{url}/raw/main/src/1.png\nLinks:\n  Help: ${WEB}/#a`;
    expect([found(inBlock(block)), found(specWith('Usage: tide\nShows tides, and more.'))]).toEqual(
      [[], []],
    );
  });

  it.each([
    ['12 chum-gap', 'Title: A\n\nType: addon', 'Title: A\nType: addon'],
    ['11 chum-old-key', 'PackagerName: A', 'PackagedBy: A'],
    ['12 chum-key-spelling', `Links:\n  Donations: ${WEB}`, `Links:\n  Donation: ${WEB}`],
    ['12 chum-unknown-key', 'Type: addon\nTitel: A', 'Type: addon\nTitle: A'],
    ['12 chum-section-list', `Custom:\n - Repo: ${WEB}`, `Custom:\n  Repo: ${WEB}`],
    ['12 chum-indent', `Custom:\nRepo: ${WEB}`, `Custom:\n  Repo: ${WEB}`],
    ['12 chum-indent', 'Title: A\n Type: addon', 'Title: A\nType: addon'],
    ['11 chum-section-value', `Links: ${WEB}`, `Links:\n  Homepage: ${WEB}`],
    ['11 chum-not-a-list', 'Categories: Maps, Game', 'Categories:\n - Maps\n - Game'],
    ['12 chum-not-a-list', 'Categories:\n -Maps', 'Categories:\n - Maps'],
    ['12 chum-empty-key', 'Title: A\nScreenshots:', 'Title: A'],
    ['11 chum-quote', 'Title: Tide: tables # c', 'Title: "Tide: tables" # c'],
    ['11 chum-quote', 'Title: Radio #1', 'Title: "Radio #1"'],
    ['11 chum-quote', 'DeveloperName: @aino', 'DeveloperName: "@aino"'],
    ['11 chum-no-text', 'Title: 2048', 'Title: "2048"'],
    ['11 chum-colon', `PackageIcon:${WEB}`, `PackageIcon: ${WEB}`],
    ['12 chum-tab', 'Categories:\n\t- Maps', 'Categories:\n  - Maps'],
    ['11 chum-tilde', `PackageIcon: ${WEB}/~a`, `PackageIcon: ${WEB}/%%7Ea`],
    ['11 chum-escaped-macro', 'PackageIcon: "%%{url}/a"', 'PackageIcon: "%{url}/a"'],
    ['11 chum-type', 'Type: Desktop', 'Type: desktop-application'],
    ['11 chum-ai-rating', 'AIRating: h', 'AIRating: H'],
    ['12 chum-category', 'Categories:\n - Media', 'Categories:\n - AudioVideo'],
    ['13 chum-category', 'Categories:\n - Maps\n - Sailing', 'Categories:\n - Maps'],
    ['12 chum-no-page', 'Categories:\n - News', 'Categories:\n - Network\n - News'],
    ['11 chum-address', 'PackageIcon: example.org/a.png', `PackageIcon: ${WEB}/a.png`],
    [
      '11 chum-file-page',
      'PackageIcon: %{url}/blob/main/a.png',
      'PackageIcon: %{url}/raw/main/a.png',
    ],
  ])('reports and fixes %s in %j', (expected, block, fixed) => {
    const text = inBlock(block);
    expect(found(text)).toEqual([expected]);
    expect(applyFix(text, checkMetadata(text, 'spec')[0])).toBe(inBlock(fixed));
    expect(found(inBlock(fixed))).toEqual([]);
  });

  it.each([
    ['12 chum-gap-comment', inBlock('Title: A\n# Why\nType: addon')],
    ['12 chum-gap-directive', inBlock('Title: A\n%if 0\nAINote: b\n%endif\nType: addon')],
    ['12 chum-key-twice', inBlock('Title: A\nPackageName: B')],
    ['12 chum-wrong-section', inBlock(`Title: A\nRepo: ${WEB}`)],
    ['12 chum-extra-link', inBlock(`Links:\n  Forum: ${WEB}`)],
    ['12 chum-unused-key', inBlock('Title: A\nDeveloperLogin: a')],
    ['11 chum-long-title', inBlock('Title: Tide tables for all the seven seas')],
    ['13 chum-invalid-yaml', inBlock(`Links:\n   Help: ${WEB}\n  Donation: ${WEB}`)],
    ['11 chum-unexpanded', specWith(guarded('PackageIcon: %{url}/a.png'), '')],
    ['14 chum-not-last', specWith(`${guarded('Title: A')}\n\nThanks to all.`)],
    ['10 chum-no-guard', specWith('Tides.\n\nTitle: A')],
    ['9 chum-joined,9 chum-no-guard', specWith('Tides.\nTitle: A\nType: addon')],
    ['11 chum-never-built', inBlock('Title: A').replace('_chum', 'chum')],
    ['10 chum-prose-hidden', specWith('It has:\n\n- tides\n- maps')],
  ])('reports %s', (expected, text) => {
    expect(found(text).join()).toBe(expected);
  });

  it('gives the YAML’s own lines, and keeps its indent in a fix', () => {
    const text = `${YAML_HEAD}Macros:\n- kind;Media\nDescription: |\n   Tides.\n\n   %if "%{?vendor}" == "chum"\n   Categories: Maps\n   Type: %{kind}\n   %endif\n`;
    expect(found(text, 'yaml')).toEqual(['12 chum-not-a-list', '13 chum-type']);
    expect(checkMetadata(text, 'yaml')[0].fix.text).toBe('   Categories:\n    - Maps');
  });

  it('offers no fix in a YAML value whose lines are not the file’s', () => {
    const [diagnostic] = checkMetadata(
      `${YAML_HEAD}Description: "a\\n\\nPackageName: A"\n`,
      'yaml',
    ).slice(-1);
    expect([diagnostic.line, diagnostic.code, diagnostic.fix]).toEqual([
      6,
      'chum-old-key',
      undefined,
    ]);
  });
});

describe('where a link shows', () => {
  const views = (block) =>
    clientViews({
      name: 'harbour-tide',
      description: `Tides.\n\n${block}`,
      url: WEB,
      packager: '',
    });
  const labels = (view) => view.links.map(({ label, url }) => `${label} ${url}`);

  it('follows each client’s own rules', () => {
    const [up, pk] = ['https://github.com/up/x', 'https://codeberg.org/pk/x'];
    const all = views(
      `Categories: [Network]\nCustom:\n  Repo: ${up}\n  PackagingRepo: ${pk}\nLinks:\n  Forum: ${WEB}/f`,
    );
    expect(all.map(labels)).toEqual([
      [
        `Source code ${up}`,
        `Issue tracker ${pk}/issues`,
        `Homepage ${WEB}`,
        `Packaging repository ${pk}`,
        `Releases and Issues ${pk}`,
      ],
      [`Source code repo ${up}`, `Packaging repo ${pk}`, `Forum ${WEB}/f`],
      [
        `Homepage ${WEB}`,
        `Report an issue ${pk}/issues`,
        `Source code ${up}`,
        `Packaging ${pk}`,
        `Forum ${WEB}/f`,
      ],
    ]);
    expect(all.map(({ pages }) => pages)).toEqual([['Network'], [], ['Network']]);
  });

  it('shows what an oddity costs', () => {
    const [gui, website] = views(`Links:\n  Help: ${WEB}/~a`);
    expect([gui.failure, labels(gui), labels(website)]).toEqual([
      'A ~ in a value makes it lose all the metadata.',
      [`Homepage ${WEB}`],
      [`Help ${WEB}/~a`],
    ]);
    expect(views('Title: a: b').map(({ failure }) => !!failure)).toEqual([true, true, false]);
  });
});
