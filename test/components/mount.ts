import { render } from 'lit';

/** Renders into an empty page of 400 by 600 pixels, and returns that page. */
export async function mount(template) {
  const page = Object.assign(document.createElement('div'), { className: 'page' });
  page.dataset.place = 'shown';
  page.style.cssText = 'width: 400px; height: 600px';
  document.body.replaceChildren(page);
  render(template, page);
  await nextFrame();
  return page;
}

export const nextFrame = () =>
  new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));

export async function touch(target, type, clientX, clientY) {
  const touches =
    clientX === undefined ? [] : [new Touch({ identifier: 1, target, clientX, clientY })];
  target.dispatchEvent(new TouchEvent(type, { touches, bubbles: true, cancelable: true }));
  await nextFrame();
}

export async function press(key) {
  document.activeElement.dispatchEvent(
    new KeyboardEvent('keydown', { key, bubbles: true, cancelable: true }),
  );
  await nextFrame();
}
