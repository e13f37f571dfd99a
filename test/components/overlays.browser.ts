import { expect } from 'chai';
import { html } from 'lit';
import { Watched } from '../../src/platform/watched.ts';
import '../../src/ui/silica/overlays.ts';
import { Remorse } from '../../src/ui/silica/remorse.ts';
import { Toasts } from '../../src/ui/silica/toasts.ts';
import { mount, nextFrame, touch } from './mount.ts';

describe('the remorse banner', () => {
  let remorse, done, undo;

  beforeEach(async () => {
    const toasts = new Toasts();
    remorse = new Remorse({ stack: new Watched([]), visible: new Watched(true), toasts });
    done = false;
    const page = await mount(
      html`<silica-overlays .remorse=${remorse} .toasts=${toasts}></silica-overlays>`,
    );
    remorse.start('Removing it', () => (done = true));
    remorse.setPaused(true);
    await nextFrame();
    undo = page.querySelector('[aria-live] .remorse-undo');
  });

  it('undoes on a tap', () => {
    expect(undo.textContent).to.contain('Removing it');
    undo.click();
    expect([done, remorse.pending.value]).to.eql([false, undefined]);
  });

  const swipe = async (from, to) => {
    await touch(undo, 'touchstart', from, 30);
    await touch(undo, 'touchmove', to, 30);
    await touch(undo, 'touchend');
  };

  it('acts at once on a swipe left', async () => {
    await swipe(250, 50);
    expect(done).to.equal(true);
  });

  it('undoes on a swipe right, which means Back', async () => {
    await swipe(50, 250);
    expect([done, remorse.pending.value]).to.eql([false, undefined]);
  });

  it('waits while it has focus', () => {
    remorse.setPaused(false);
    undo.focus();
    expect(remorse.paused.value).to.equal(true);
    undo.blur();
    expect(remorse.paused.value).to.equal(false);
  });
});

describe('a toast', () => {
  let toasts, page;
  const toastBox = async () => {
    await nextFrame();
    return page.querySelector('.toast').getBoundingClientRect();
  };
  const pressAt = (left, top) => {
    const button = page.querySelector('button');
    button.style.cssText = `position: absolute; left: ${left}px; top: ${top}px; width: 40px; height: 40px`;
    button.click();
    toasts.say(`Pressed at ${top}`);
    return toastBox();
  };

  beforeEach(async () => {
    toasts = new Toasts();
    const remorse = new Remorse({ stack: new Watched([]), visible: new Watched(true), toasts });
    page = await mount(
      html`<button></button
        ><silica-overlays .remorse=${remorse} .toasts=${toasts}></silica-overlays>`,
    );
  });

  it('shows beside the press that it answers, inside the page and clear of the control', async () => {
    const below = await pressAt(0, 0);
    expect(below.top).to.be.within(40, 70);
    expect(below.left).to.be.within(0, 40);
    const above = await pressAt(360, 500);
    expect(above.bottom).to.be.within(470, 500);
    expect(above.right).to.be.within(360, 400);
  });

  it('shows at the foot of the page if it answers no press', async () => {
    toasts.say('Done');
    const { bottom, left, right } = await toastBox();
    expect([bottom, Math.round((left + right) / 2)]).to.eql([580, 200]);
  });
});
