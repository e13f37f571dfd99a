import { expect } from 'chai';
import { html, render } from 'lit';
import * as v from 'valibot';
import { SilicaElement } from '../../src/ui/silica/element.ts';
import { pageView } from '../../src/ui/silica/page-view.ts';
import { ViewState } from '../../src/ui/silica/view-state.ts';
import { nextFrame } from './mount.ts';

customElements.define(
  'test-sorted',
  class extends SilicaElement {
    order = new ViewState(this, 'order', v.picklist(['title', 'date']), 'title');
    render() {
      return this.order.value;
    }
  },
);

const paragraphs = (count) =>
  Array.from({ length: count }, (_, at) => html`<p id="p${at}">${'word '.repeat(60)}</p>`);

describe('a page’s view', () => {
  let holder;
  const page = () => holder.firstElementChild;
  const settle = () => nextFrame().then(nextFrame);
  const show = async (view, content) => {
    render(html`<div class="page" data-place="shown" ${pageView(view)}>${content}</div>`, holder);
    await settle();
  };
  const showText = (view, count) => show(view, html`<div>${paragraphs(count)}</div>`);
  const newPage = (width = 400) => {
    holder = document.createElement('div');
    holder.style.cssText = `position: relative; width: ${width}px; height: 300px`;
    document.body.replaceChildren(holder);
  };
  async function scrolledView(top) {
    const view = new Map();
    await showText(view, 50);
    page().scrollTop = top;
    await settle();
    return view;
  }
  const paragraphAtTop = () => document.elementFromPoint(10, 1).id;

  beforeEach(() => newPage());

  it('puts a page that is drawn again where it was, once its content has come', async () => {
    const view = await scrolledView(3000);
    newPage();
    await show(view, '');
    await showText(view, 5);
    await showText(view, 50);
    expect(page().scrollTop).to.equal(3000);
  });

  it('leaves the page alone once the user has touched it', async () => {
    const view = await scrolledView(3000);
    newPage();
    await showText(view, 1);
    page().dispatchEvent(new PointerEvent('pointerdown'));
    await showText(view, 50);
    expect(page().scrollTop).to.equal(0);
  });

  it('starts another visit to the same page at the top, and returns to the first', async () => {
    const view = await scrolledView(3000);
    await showText(new Map(), 50);
    expect(page().scrollTop).to.equal(0);
    await showText(view, 50);
    expect(page().scrollTop).to.equal(3000);
  });

  it('keeps the same text at the top at another width, and the same pixel back at the first', async () => {
    const view = await scrolledView(3000);
    const before = paragraphAtTop();
    holder.style.width = '750px';
    await settle();
    expect([paragraphAtTop(), page().scrollTop < 2500]).to.eql([before, true]);
    newPage(250);
    await showText(view, 50);
    expect(paragraphAtTop()).to.equal(before);
    holder.style.width = '400px';
    await settle();
    expect(page().scrollTop).to.equal(3000);
  });

  it('gives an element the state of the visit that is shown, or its default if that is spoilt', async () => {
    const sorted = () => html`<test-sorted></test-sorted>`;
    const first = new Map();
    await show(first, sorted());
    page().firstElementChild.order.set('date');
    await show(new Map([['order', 7]]), sorted());
    expect(page().innerText).to.equal('title');
    await show(first, sorted());
    expect(page().innerText).to.equal('date');
  });
});
