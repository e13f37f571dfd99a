import { expect } from 'chai';
import { html } from 'lit';
import '../../src/ui/silica/pulley.ts';
import { mount, nextFrame, press, touch } from './mount.ts';

describe('silica-pulley', () => {
  let page, done;
  const isOpen = () =>
    page.querySelector('.pulley-handle').getAttribute('aria-expanded') === 'true';
  const pull = async (distance, ending = 'touchend') => {
    await touch(page, 'touchstart', 200, 100);
    await touch(page, 'touchmove', 200, 100 + distance);
    await touch(page, ending);
  };

  beforeEach(async () => {
    done = [];
    const items = ['Far', 'Near'].map((label) => ({ label, action: () => done.push(label) }));
    page = await mount(
      html`<silica-pulley .items=${items}></silica-pulley>
        <div style="height: 2000px"></div>`,
    );
  });

  it('selects by distance, the last item first', async () => {
    for (const distance of [20, 70, 135]) await pull(distance);
    expect(done).to.eql(['Near', 'Far']);
  });

  it('stays open when pulled past every item', async () => {
    await pull(300);
    expect([isOpen(), done]).to.eql([true, []]);
  });

  it('opens, and does not act, when pulled to a destructive item', async () => {
    const item = { label: 'Erase', action: () => done.push('Erase'), isDestructive: true };
    page.querySelector('silica-pulley').items = [item];
    await pull(70);
    expect([isOpen(), done]).to.eql([true, []]);
    page.querySelector('.pulley-item').click();
    expect(done).to.eql(['Erase']);
  });

  it('does nothing when the system takes the touch, or the page is scrolled', async () => {
    await pull(70, 'touchcancel');
    page.scrollTop = 50;
    await pull(70);
    expect([isOpen(), done]).to.eql([false, []]);
  });

  it('moves by the arrow keys, and gives focus back on Escape', async () => {
    page.querySelector('.pulley-handle').click();
    await nextFrame();
    await press('ArrowUp');
    expect(document.activeElement.textContent.trim()).to.equal('Near');
    await press('Escape');
    expect([isOpen(), document.activeElement.className]).to.eql([false, 'pulley-handle']);
  });
});
