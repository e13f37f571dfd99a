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
