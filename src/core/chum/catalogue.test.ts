import { SaxesParser } from 'saxes';
import { describe, expect, it } from 'vitest';
import { entriesOf } from '../../../test/support/catalogue.ts';
import { writeFeed } from './feed.ts';

describe('buildCatalogue', () => {
  it('has one entry per name: its newest build, with the other files beside it', async () => {
    const entries = await entriesOf([
      { name: 'a', version: '1.10' },
      { name: 'a', version: '1.10' },
      { name: 'a', version: '1.9' },
      { name: 'a', version: '1.10', arch: 'src' },
      { name: 'a-debuginfo', version: '1.10', source: 'a' },
      { name: 'a-debuginfo', version: '1.9', source: 'a' },
      { name: 'a-debugsource', version: '1.10', source: 'a' },
      { name: 'only-source', arch: 'src' },
    ]);
    expect(entries.map(({ rpm }) => rpm.location)).toEqual(['aarch64/a-1.10-1.aarch64.rpm']);
    expect(entries[0].otherFiles.map(({ location }) => location)).toEqual([
      'aarch64/a-1.9-1.aarch64.rpm',
      'aarch64/a-debuginfo-1.10-1.aarch64.rpm',
      'aarch64/a-debugsource-1.10-1.aarch64.rpm',
      'src/a-1.10-1.src.rpm',
    ]);
  });

  it('dates a version by its changelog, so that a rebuild does not move it', async () => {
    const changelog = [
      [100, 'A - 0.9', ''],
      [200, 'A - 1.0-1', ''],
    ];
    const entries = await entriesOf([
      { name: 'logged', time: 900, changelog },
      { name: 'unlogged', time: 900, changelog, version: '1.1' },
      { name: 'cut', changelog: Array.from({ length: 20 }, (_, at) => [at + 1, 'A - 1.0', '']) },
    ]);
    expect(entries.map(({ updated, introduced }) => [updated, introduced])).toEqual([
      [200, 100],
      [900, 100],
      [20, 0],
    ]);
  });
});

describe('writeFeed', () => {
  const feed = { id: 'urn:test', title: 'Test', selfUrl: 'apps.atom', appUrl: '../../' };

  function textsOf(xml, wanted) {
    const texts = [];
    const parser = new SaxesParser();
    let open = '';
    parser.on('opentag', ({ name }) => (open = name));
    parser.on('closetag', () => (open = ''));
    parser.on('text', (text) => open === wanted && texts.push(text));
    parser.write(xml).close();
    return texts;
  }

  it('lists the latest first, under ids that a rebuild leaves alone', async () => {
    const xml = writeFeed(
      feed,
      await entriesOf([
        { name: 'old', time: 1 },
        { name: 'c++', time: 2, release: '7' },
      ]),
    );
    expect(textsOf(xml, 'id')).toEqual(['urn:test', 'urn:test:c%2B%2B:1.0', 'urn:test:old:1.0']);
    expect(textsOf(xml, 'updated')[0]).toBe('1970-01-01T00:00:02Z');
  });

  it('keeps hostile text as text, also inside its HTML content', async () => {
    const hostile = {
      name: 'x',
      summary: '<img src=x>\x01',
      description: 'Title: </title>]]>',
      changelog: [[5, 'A 1.0', '- <b>\n- c']],
    };
    const xml = writeFeed(feed, await entriesOf([hostile]));
    expect(textsOf(xml, 'title')[1]).toBe('</title>]]> 1.0');
    expect(textsOf(xml, 'content')).toEqual([
      '<p>&#60;img src=x&#62;\ufffd</p><p>- &#60;b&#62;<br>- c</p>',
    ]);
  });
});
