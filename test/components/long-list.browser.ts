import { expect } from 'chai';
import { html } from 'lit';
import '../../src/ui/silica/long-list.ts';
import { mount, nextFrame, press } from './mount.ts';

describe('silica-long-list', () => {
  let page, list;
  const rowAt = (y) => document.elementFromPoint(10, y).closest('li').innerText;

  beforeEach(async () => {
    const items = Array.from({ length: 100_000 }, (_, at) => at);
    const row = (item) =>
      html`<a href="#/${item}" style="display: block; height: 100%">${item}</a>`;
    page = await mount(html`<silica-long-list .items=${items} .row=${row}></silica-long-list>`);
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
});
