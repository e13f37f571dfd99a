import { expect, it } from 'vitest';
import { startLauncher } from '../support/launcher.mjs';
import { hashOf, newProfile, openApp, running, top } from './harness.ts';

/** The app, with a button over it that takes that label when it is pressed. */
async function pressedTwice(next, press) {
  const page = await (await newProfile()).newPage();
  await page.goto((await running(startLauncher(['--offline']))).url);
  await page.locator('laituri-app').waitFor();
  await page.evaluate((label) => {
    window.pressed = [];
    const button = Object.assign(document.createElement('button'), { textContent: 'Install' });
    button.style.cssText = 'position: fixed; inset: 0; width: 100%; z-index: 999';
    button.onclick = () => {
      window.pressed.push(button.textContent);
      button.textContent = label;
    };
    document.body.append(button);
  }, next);
  await press(page);
  return page.evaluate(() => window.pressed);
}

const doubleClick = (page) => page.mouse.dblclick(100, 100);

/** With the time given, since a busy machine would make two single taps of a double one. */
async function tapAt(page, { x, y }, seconds) {
  const session = await page.context().newCDPSession(page);
  const touch = (type, touchPoints, timestamp) =>
    session.send('Input.dispatchTouchEvent', { type, touchPoints, timestamp });
  await touch('touchStart', [{ x, y }], seconds);
  await touch('touchEnd', [], seconds + 0.05);
  await page.evaluate(() => new Promise(requestAnimationFrame));
}

async function doubleTap(page) {
  const start = Date.now() / 1000;
  for (const delay of [0, 0.1]) await tapAt(page, { x: 100, y: 100 }, start + delay);
  await expect.poll(() => page.evaluate(() => window.pressed.length)).toBeGreaterThan(0);
  await page.evaluate(() => new Promise(requestAnimationFrame));
}

it.each([
  ['click', doubleClick],
  ['tap', doubleTap],
])('does not let a double %s press what took the first control’s place', async (_, press) => {
  expect(await pressedTwice('Stop', press)).toEqual(['Install']);
});

it('lets a control that stays be pressed twice, and the next one be pressed on purpose', async () => {
  expect(await pressedTwice('Install', doubleClick)).toEqual(['Install', 'Install']);
  const twoClicks = async (page) => {
    await page.mouse.click(100, 100);
    await page.mouse.click(100, 100);
  };
  expect(await pressedTwice('Stop', twoClicks)).toEqual(['Install', 'Stop']);
});

it('opens one page for a slow double tap on a row, and takes the next tap there', async () => {
  const page = await openApp(`${(await running(startLauncher(['--offline']))).url}#/all`);
  const favourite = top(page).getByRole('button', { name: 'Favourite' });
  await top(page).locator('.package-row').first().waitFor();
  await page.evaluate(() => {
    window.pressed = [];
    document.addEventListener('click', ({ target }) =>
      window.pressed.push(target.closest('a, button').localName),
    );
  });
  const row = await top(page).locator('.package-row').nth(1).boundingBox();
  const point = { x: row.x + row.width / 2, y: row.y + row.height / 2 };
  const start = Date.now() / 1000;
  await tapAt(page, point, start);
  // Wherever the page has Favourite, it is now under the finger.
  await favourite.evaluate(
    ({ style }) =>
      (style.cssText = 'position: fixed; inset: 0; z-index: 9; width: 100%; height: 100%'),
  );
  expect(hashOf(page)).toMatch(/^#\/package\//);
  await tapAt(page, point, start + 0.45);
  await tapAt(page, point, start + 2);
  await expect.poll(() => favourite.getAttribute('aria-pressed')).toBe('true');
  expect(await page.evaluate(() => window.pressed)).toEqual(['a', 'button']);
});
