import { expect } from 'chai';
import { html } from 'lit';
import { longList } from '../../src/ui/silica/long-list.ts';
import { mount, nextFrame, press } from './mount.ts';

describe('silica-long-list', () => {
  let page, list;
  const rowAt = (y) => document.elementFromPoint(10, y).closest('li').innerText;

  beforeEach(async () => {
    const items = Array.from({ length: 100_000 }, (_, at) => at);
    const row = (item) =>
      html`<a href="#/${item}" style="display: block; height: 100%">${item}</a>`;
    page = await mount(longList(items, row));
    list = page.firstElementChild;
  });

  it('fills the view with the right rows wherever it is scrolled, and draws few others', async () => {
    page.scrollTop = 72 * 54_321;
    await nextFrame();
    expect([rowAt(1), rowAt(590)]).to.eql(['54321', '54329']);
    expect(page.querySelectorAll('li').length).to.be.below(30);
  });

  it('shows a short list that replaces a long one which was scrolled far', async () => {
    page.scrollTop = 1e6;
    await nextFrame();
    list.items = [7, 8];
    await nextFrame();
    expect(rowAt(1)).to.equal('7');
  });

  it('lets the arrow keys walk past the rows that were drawn at first', async () => {
    page.querySelector('a').focus();
    for (let step = 0; step < 40; step++) await press('ArrowDown');
    expect(document.activeElement.textContent).to.equal('40');
  });

  it('moves the focus and the view by a page, or to an end', async () => {
    page.querySelector('a').focus();
    const after = async (key) => {
      await press(key);
      return [document.activeElement.textContent, rowAt(1)];
    };
    expect(await after('PageDown')).to.eql(['7', '7']);
    expect(await after('PageDown')).to.eql(['14', '14']);
    expect(await after('PageUp')).to.eql(['7', '7']);
    expect(await after('End')).to.include('99999');
    expect(await after('Home')).to.eql(['0', '0']);
  });

  it('keeps the focus when its row is scrolled away, and goes on from the rows in view', async () => {
    page.querySelector('a').focus();
    page.scrollTop = 72 * 500 + 10;
    await nextFrame();
    expect(document.activeElement === list).to.equal(true);
    await press('ArrowDown');
    expect(document.activeElement.textContent).to.equal('501');
  });
});
