import { expect } from 'chai';
import { html } from 'lit';
import { Watched } from '../../src/platform/watched.ts';
import '../../src/ui/silica/header.ts';
import '../../src/ui/silica/page-stack.ts';
import { newNavigation } from './fake-history.ts';
import { mount, nextFrame, press } from './mount.ts';

const failToLoad = () => Promise.reject(new Error('Offline'));
const router = (hash) => ({
  key: hash,
  pane: hash === '#/' ? 'list' : 'detail',
  parents: hash === '#/' ? [] : ['#/'],
  load: hash === '#/unloadable' ? failToLoad : undefined,
  content: html`<div>
    <silica-header heading=${hash}></silica-header><a href="#/a">A</a><a href="#/b">B</a><input />
    <a href="#/shortcut" aria-keyshortcuts="s">S</a>
  </div>`,
});

describe('silica-page-stack', () => {
  let stack, navigation, wide;
  const shown = () =>
    [...stack.querySelectorAll('[data-place=shown]')].map(
      (page) => page.querySelector('h1')?.textContent ?? page.textContent.trim(),
    );
  const follow = async (depth, hash) => {
    const link = stack.querySelector(`[data-depth="${depth}"] [href="${hash}"]`);
    link.focus();
    link.click();
    await nextFrame();
  };

  beforeEach(async () => {
    ({ navigation } = newNavigation(router));
    wide = new Watched(false);
    const page = await mount(
      html`<silica-page-stack
        appName="App"
        .navigation=${navigation}
        .router=${router}
        .wide=${wide}
        .companion=${html`Companion`}
      ></silica-page-stack>`,
    );
    stack = page.firstElementChild;
  });

  it('moves focus to a new page, names the document after it, and gives focus back', async () => {
    await follow(0, '#/b');
    expect([document.activeElement.dataset.depth, document.title]).to.eql(['1', '#/b – App']);
    await press('Escape');
    await nextFrame();
    expect([document.activeElement.textContent, document.title]).to.eql(['B', '#/ – App']);
  });

  it('when wide, shows the list beside a companion or the latest detail', async () => {
    wide.set(true);
    await nextFrame();
    expect(shown()).to.eql(['#/', 'Companion']);
    await follow(0, '#/a');
    await follow(0, '#/b');
    expect([shown(), navigation.stack.value]).to.eql([
      ['#/', '#/b'],
      ['#/', '#/b'],
    ]);
  });

  it('takes no shortcut from what is being typed', async () => {
    await follow(0, '#/a');
    stack.querySelector('[data-depth="1"] input').focus();
    await press('[');
    expect(shown()).to.eql(['#/a']);
  });

  it('keeps only the nearest pages of a deep stack in the document', async () => {
    for (let depth = 0; depth < 12; depth++) await follow(depth, '#/a');
    expect([...stack.querySelectorAll('.page')].map((page) => Number(page.dataset.depth))).to.eql([
      0, 8, 9, 10, 11, 12,
    ]);
  });

  it('says when a page cannot be loaded', async () => {
    navigation.push('#/unloadable');
    await nextFrame();
    expect(shown()[0]).to.contain('This page could not be loaded');
  });

  it('takes a letter as a shortcut with Caps Lock on', async () => {
    await press('S');
    expect(shown()).to.eql(['#/shortcut']);
  });
});
