import { expect } from 'chai';
import { html } from 'lit';
import '../../src/silica/overlays.ts';
import { Remorse } from '../../src/silica/remorse.ts';
import { Toasts } from '../../src/silica/toasts.ts';
import { mount, nextFrame, touch } from './mount.ts';

describe('the remorse banner', () => {
  let remorse, done, undo;

  beforeEach(async () => {
    remorse = new Remorse();
    done = false;
    const page = await mount(
      html`<silica-overlays .remorse=${remorse} .toasts=${new Toasts()}></silica-overlays>`,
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

  it('acts at once when swiped away', async () => {
    await touch(undo, 'touchstart', 50, 30);
    await touch(undo, 'touchmove', 250, 30);
    await touch(undo, 'touchend');
    expect(done).to.equal(true);
  });

  it('waits while it has focus', () => {
    remorse.setPaused(false);
    undo.focus();
    expect(remorse.paused.value).to.equal(true);
    undo.blur();
    expect(remorse.paused.value).to.equal(false);
  });
});
