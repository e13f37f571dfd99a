import { describe, expect, it } from 'vitest';
import { categoryPages } from './categories.ts';
import { creditedDeveloper, describePackage, titleFromName } from './package-info.ts';

const read = (description, more = {}) =>
  describePackage({ name: 'thing', description, url: '', packager: '', ...more });
const withBlock = (block, more = {}) => read(`The prose.\n\n${block}`, more);
const SITE = 'https://site.example/a';

const NEW_NAMES = `Title: Sää β
Type: desktop-application
DeveloperName: Skerry Software
PackagedBy: Jetty Crew
Categories:
 - Science
 - Maps
AIRating: B
AINote: A model drafted the tests.
Custom:
  Repo: https://github.com/up/x
  PackagingRepo: https://gitlab.com/pk/x
  DescriptionMD: https://github.com/up/x/raw/main/README.md
PackageIcon: ${SITE}/icon.svg
Screenshots:
 - ${SITE}/1.png
 - ${SITE}/2.png
Links:
  Homepage: ${SITE}
  Help: ${SITE}/help#start
  Bugtracker: ${SITE}/bugs
  Donation: ${SITE}/give
  Forum: ${SITE}/forum`;

const EVERYTHING = {
  title: 'Sää β',
  type: 'desktop-application',
  description: 'The prose.',
  descriptionMarkdown: 'https://raw.githubusercontent.com/up/x/main/README.md',
  categories: ['Science', 'Maps'],
  developer: 'Skerry Software',
  packagedBy: 'Jetty Crew',
  icon: `${SITE}/icon.svg`,
  screenshots: [`${SITE}/1.png`, `${SITE}/2.png`],
  links: {
    homepage: SITE,
    help: `${SITE}/help#start`,
    bugtracker: `${SITE}/bugs`,
    donation: `${SITE}/give`,
    source: 'https://github.com/up/x',
    packaging: 'https://gitlab.com/pk/x',
  },
  extraLinks: [{ label: 'Forum', url: `${SITE}/forum` }],
  aiRating: 'B',
  aiNote: 'A model drafted the tests.',
};

describe('a metadata block', () => {
  it.each([
    ['new names', (text) => text],
    [
      'old names',
      (text) =>
        text
          .replace('Title', 'PackageName')
          .replace('PackagedBy', 'PackagerName')
          .replace('PackageIcon', 'Icon')
          .replace('Links', 'Url'),
    ],
    [
      'names of both kinds',
      (text) => text.replace('Title', 'PackageName').replace('Donation', 'Donations'),
    ],
    ['the whole block indented', (text) => text.replace(/^/gm, '    ')],
    ['nothing indented', (text) => text.replace(/^ +/gm, '')],
    ['tabs', (text) => text.replace(/^ +/gm, '\t')],
    ['CRLF', (text) => text.replaceAll('\n', '\r\n')],
    ['trailing spaces', (text) => text.replace(/$/gm, '  ')],
    ['a blank line after every line', (text) => text.replaceAll('\n', '\n\n')],
    ['sections as lists', (text) => text.replace(/^ {2}(?=\w)/gm, ' - ')],
    ['lower-case keys', (text) => text.replace(/^ *(?!Forum)\w+:/gm, (key) => key.toLowerCase())],
    ['quoted values', (text) => text.replace(/(: | - )(.+)/g, '$1"$2"')],
    [
      'comments',
      (text) =>
        `# For Chum\n${text.replace('Custom:', '# where\nCustom: # note').replace('Maps', 'Maps # really')}`,
    ],
    ['flow lists', (text) => text.replace('\n - Science\n - Maps', ' [Science, Maps]')],
    ['categories on one line', (text) => text.replace('\n - Science\n - Maps', ' Science;Maps;')],
    ['a flow mapping', (text) => text.replace(/Custom:\n(.*)\n(.*)\n(.*)/, 'Custom: {$1, $2, $3}')],
    ['a folded note', (text) => text.replace('AINote: A model ', 'AINote: >\n  A model\n  ')],
    ['a wrapped note', (text) => text.replace('A model ', 'A model\n  ')],
    ['unknown keys', (text) => `AICode: None\n${text}\nDeveloperLogin: skerry\n\nFutureKey: a b`],
    ['a note wrapped without an indent', (text) => text.replace('A model ', 'A model\n')],
    ['a stray line', (text) => text.replace('Screenshots', '%endif\nScreenshots')],
    ['a document marker', (text) => `---\n${text}`],
    ['empty and odd keys first', (text) => `Icon:\nCategories:\n - Not A Category\n${text}`],
    ['no space after a colon', (text) => text.replace('Help: ', 'Help:')],
  ])('reads alike with %s', (_, change) => {
    expect(withBlock(change(NEW_NAMES))).toEqual(EVERYTHING);
  });

  it('is found with no blank line before it', () => {
    expect(read(`The prose.\n${NEW_NAMES}`)).toEqual(EVERYTHING);
  });

  it('may be one line, or the whole description', () => {
    expect(withBlock('PackageName: jq Development')).toMatchObject({
      title: 'jq Development',
      description: 'The prose.',
    });
    expect(read('Title: Alone')).toMatchObject({ title: 'Alone', description: '' });
  });

  it('lets the new name win, and merges both link sections', () => {
    const info = withBlock(
      `PackageName: Old\nTitle: New\nUrl:\n - Help: ${SITE}/h\nLinks:\n  Donation: ${SITE}/d`,
    );
    expect(info).toMatchObject({
      title: 'New',
      links: { help: `${SITE}/h`, donation: `${SITE}/d` },
    });
  });

  it('takes an address straight after Url: for the homepage', () => {
    expect(withBlock(`Title: T\nType: addon\nUrl: ${SITE}`)).toMatchObject({
      description: 'The prose.',
      links: { homepage: SITE },
    });
  });

  it('keeps what YAML would change or choke on', () => {
    expect(
      withBlock(
        'Title: 1.10\nDeveloperName: Radio #1: The Crew\nIcon: https://a.example/~me/i.png',
      ),
    ).toMatchObject({
      title: '1.10',
      developer: 'Radio #1: The Crew',
      icon: 'https://a.example/~me/i.png',
    });
  });

  it('drops links with a macro left in them, and keeps the rest', () => {
    const info = withBlock(
      'Title: Troll\nCustom:\n  Repo: %{url}\nIcon: %{url}/i.svg\nUrl:\n  Help: https://a.example/%{name}',
    );
    expect(info).toMatchObject({
      title: 'Troll',
      description: 'The prose.',
      icon: null,
      links: { source: null, help: null },
    });
  });

  it('takes no address but http and https', () => {
    const info = withBlock(
      'Title: X\nIcon: data:image/png,x\nScreenshots:\n - ./../a.png\nLinks:\n  Help: javascript:alert(1)\n  Odd: file:///x',
      { url: 'javascript:alert(2)' },
    );
    expect(info).toMatchObject({
      icon: null,
      screenshots: [],
      extraLinks: [],
      links: { help: null, homepage: null },
    });
  });
});

describe('prose', () => {
  const ENDINGS = [
    'Note: needs root.',
    'Features:\n- Fast\n- Small',
    '- Fast\n- Small',
    'Usage: tool [<version>|--help]',
    'Homepage: https://site.example/',
    'URL: https://site.example/',
    'Type: anything you like, then press Enter.',
    'Screenshots: see the website.',
    'Categories: are supported as of now.',
    'Links:\n- to your notes\n- to your files',
    'Authors:\n--------\n    Aino Laine <aino@example.org>',
    '"Key"-file scheme: /etc/a_<UUID>.key',
  ];

  it.each(ENDINGS)('that ends in %j stays whole', (ending) => {
    expect(withBlock(ending).description).toBe(`The prose.\n\n${ending}`);
  });

  it.each(ENDINGS.filter((ending) => !ending.startsWith('Homepage')))(
    'around a block keeps %j',
    (text) => {
      const block = 'Title: T\nDeveloperName: D';
      expect(withBlock(`${text}\n\n${block}`)).toMatchObject({
        title: 'T',
        description: `The prose.\n\n${text}`,
      });
      expect(withBlock(`${block}\n\n${text}`)).toMatchObject({
        title: 'T',
        description: `The prose.\n\n${text}`,
      });
    },
  );

  it('keeps a list that stands right above a block', () => {
    expect(read('Features:\n- Fast\nTitle: T\nType: addon').description).toBe('Features:\n- Fast');
    expect(withBlock('- Fast\nTitle: T\nType: addon').description).toBe('The prose.\n\n- Fast');
  });

  it('may start a line with a key’s name', () => {
    for (const text of [
      'It sets each song’s\ntitle: no typing needed.',
      'Title: shown on top.\n\nMore follows.',
    ]) {
      expect(read(text)).toMatchObject({ title: 'Thing', description: text });
    }
  });
});

describe('defaults', () => {
  it.each([
    ['harbour-file-browser', 'File Browser', 'desktop-application', 'Other'],
    ['openrepos-books', 'Books', 'desktop-application', 'Other'],
    ['harbour-tide-lang-fi', 'Tide Lang Fi', 'generic', 'Other'],
    ['libsodium', 'Sodium Library', 'generic', 'Library'],
    ['libsodium-devel', 'Sodium Library Development', 'generic', 'Library'],
    ['libreoffice', 'Libreoffice', 'generic', 'Other'],
    ['jq-devel', 'Jq Development', 'generic', 'Library'],
  ])('for %s come from its name', (name, title, type, category) => {
    expect(read('', { name })).toMatchObject({ title, type, categories: [category] });
  });

  it('keep the capitals that a name has', () => {
    expect(titleFromName('ImageMagick')).toBe('ImageMagick');
  });

  it.each([
    ['Type: other', 'generic'],
    ['Type: Console', 'console-application'],
    ['Type: addon', 'addon'],
    ['Type: desktop-application\nCategories:\n - ConsoleOnly', 'console-application'],
  ])('give %j the type %s', (block, type) => {
    expect(withBlock(block, { name: 'harbour-x' }).type).toBe(type);
  });

  it('take the homepage and packager from the RPM, but not the template’s URL', () => {
    expect(read('', { url: SITE, packager: 'Jetty Crew <j@example.org>' })).toMatchObject({
      packagedBy: 'Jetty Crew',
      links: { homepage: SITE },
    });
    expect(read('', { url: 'http://example.org/' }).links.homepage).toBeNull();
  });

  it.each([
    ['https://github.com/up/x/', 'https://github.com/up/x/issues'],
    ['https://gitlab.com/up/x.git', 'https://gitlab.com/up/x/-/issues'],
    ['https://codeberg.org/up/x#readme', 'https://codeberg.org/up/x/issues'],
    ['https://github.com/up/x/tree/main', null],
    ['https://www.project.example/a/b', null],
  ])('give %s the issue link %s', (repo, issues) => {
    expect(withBlock(`Custom:\n  Repo: ${repo}`).links.bugtracker).toBe(issues);
  });

  it('credit the repository’s owner, unless that is Chum itself', () => {
    const credit = (owner) =>
      creditedDeveloper(withBlock(`Custom:\n  Repo: https://github.com/${owner}/x`));
    expect([credit('skerry'), credit('sailfishos-chum')]).toEqual(['skerry', null]);
  });
});

it.each([
  ['Media', ['multimedia']],
  ['Tools', ['utilities']],
  ['Utilities', ['utilities']],
  ['Uitility', ['utilities']],
  ['News', ['network']],
  ['Office, NetworkFilesystems', ['office']],
  ['Game, Emulator, Music', ['games']],
  ['Audio, Video, System', ['multimedia', 'utilities']],
  ['Qt', ['other']],
  ['Nonsense', ['other']],
])('lists the categories %s under %j', (written, pages) => {
  expect(categoryPages(withBlock(`Categories: [${written}]`).categories)).toEqual(pages);
});

it.each([
  ['blank lines', '\n'],
  ['keys', 'Title:\n'],
  ['sections', 'Links:\n\n'],
  ['comments', 'Type:\n#\n'],
  ['paragraphs of keys', 'Title: a\n\nb\n'],
  ['unknown keys', 'aB: c\n'],
  ['spaces', ' '],
  ['quotes', "''"],
  ['dots', 'a.'],
  ['slashes', '/a'],
])('gets through 1 MB of %s', (_, unit) => {
  const filler = unit.repeat(1e6 / unit.length);
  for (const start of [
    'Title: ',
    'Title: a\nIcon: https://github.com',
    'Title: a\nRepo: https://github.com/a/',
    'Title: a\nCategories: ',
  ]) {
    expect(read(`The prose.\n\n${start}${filler} !`).description.slice(0, 10)).toBe('The prose.');
  }
});
