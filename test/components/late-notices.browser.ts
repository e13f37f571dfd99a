import { expect } from 'chai';
import { html, nothing } from 'lit';
import { button } from '../../src/ui/forms/button.ts';
import { SilicaElement } from '../../src/ui/silica/element.ts';
import { settleNotices } from '../../src/ui/silica/late-notices.ts';
import { banner, busyNotice, notice } from '../../src/ui/silica/widgets.ts';
import { mount, nextFrame } from './mount.ts';

class Sheet extends SilicaElement {
  render() {
    return html`${this.above ?? nothing} ${this.second ?? nothing}
      <button id="target">Target</button>
      ${this.below ?? nothing}`;
  }
}
customElements.define('test-sheet', Sheet);

describe('a late notice', () => {
  let sheet;
  const topOf = (selector) => sheet.querySelector(selector).getBoundingClientRect().top;
  const floating = () =>
    Array.from(sheet.querySelectorAll('[data-floating] p'), (text) => text.textContent);
  const change = async (parts) => {
    Object.assign(sheet, parts).requestUpdate();
    await nextFrame();
  };
  const start = async (parts = {}) => {
    sheet = Object.assign(new Sheet(), parts);
    sheet.style.cssText = 'display: flow-root; padding: 0';
    await mount(html`${sheet}`);
    await nextFrame();
    return topOf('#target');
  };
  afterEach(async () => {
    settleNotices();
    await nextFrame();
  });

  it('floats, and leaves the control under it in place', async () => {
    const top = await start();
    await change({ above: notice('error', 'Late') });
    expect([topOf('#target'), floating()]).to.eql([top, ['Late']]);
  });

  it('takes its place in the page where it moves no control', async () => {
    await start();
    await change({ below: notice('error', 'Late') });
    expect(floating()).to.eql([]);
  });

  it('takes its place if it came with the page, or with content that moves the control anyway', async () => {
    await start({ above: notice('info', 'Early') });
    await change({
      second: html`${notice('info', 'Late')}
        <p>Content</p>`,
    });
    expect(floating()).to.eql([]);
  });

  it('takes its place above a control that has not been painted yet', async () => {
    await start();
    const above = (content) => html`${content}<button>Unseen</button>`;
    Object.assign(sheet, { below: above(nothing) }).requestUpdate();
    await sheet.updateComplete;
    await change({ below: above(notice('info', 'Late')) });
    expect(floating()).to.eql([]);
  });

  it('floats even then if it is progress, whose end would move the control again', async () => {
    await start();
    await change({ above: busyNotice('download', 'Reading'), second: html`<p>Content</p>` });
    expect(floating()).to.eql(['Reading']);
  });

  it('leaves a gap when it goes, until the next press has landed', async () => {
    const top = await start({ above: html`${notice('info', 'Early')}` });
    await change({ above: undefined });
    expect(topOf('#target')).to.equal(top);
    sheet.querySelector('#target').click();
    expect(topOf('#target')).to.be.below(top - 40);
  });

  it('moves nothing by growing, or by replacing another', async () => {
    const long = 'Long text. '.repeat(30);
    const top = await start({ above: notice('info', 'Short'), second: busyNotice('info', 'Busy') });
    await change({ above: notice('info', long) });
    expect(topOf('#target')).to.equal(top);
    await change({ second: notice('error', long) });
    expect([topOf('#target'), floating()]).to.eql([top, [long, long]]);
  });

  it('goes above an earlier one, and moves its button neither by coming nor by going', async () => {
    await start();
    await change({ above: notice('info', 'First', button('Retry')) });
    const top = topOf('.notice .button');
    await change({ second: banner('Second', html`<p>Second</p>`) });
    expect(sheet.querySelector('.banner').getBoundingClientRect().bottom).to.be.below(
      topOf('.notice'),
    );
    expect(topOf('.notice .button')).to.equal(top);
    await change({ second: undefined });
    expect(topOf('.notice .button')).to.equal(top);
  });

  it('lets a press through at first, to what the finger was aimed at', async () => {
    await start();
    const late = new Promise((resolve) => {
      new MutationObserver(() => {
        const box = sheet.querySelector('[data-floating]')?.getBoundingClientRect();
        if (box) resolve(document.elementFromPoint(box.x + 20, box.y + 20).closest('.notice'));
      }).observe(sheet, { attributes: true, subtree: true });
    });
    await change({ above: notice('error', 'Late') });
    expect(await late).to.equal(null);
    while (getComputedStyle(sheet.querySelector('.notice')).pointerEvents === 'none')
      await nextFrame();
  });

  it('goes into the page at the press of its button', async () => {
    const top = await start();
    await change({ above: notice('error', 'Late') });
    sheet.querySelector('[aria-label="Move out of the way"]').click();
    expect(floating()).to.eql([]);
    expect(topOf('#target')).to.be.above(top + 40);
  });
});
