import { expect, it } from 'vitest';
import { startLauncher } from '../support/launcher.mjs';
import { newProfile, running } from './harness.ts';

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

/** With the times given, since a busy machine would make two single taps of it. */
async function doubleTap(page) {
  const session = await page.context().newCDPSession(page);
  const start = Date.now() / 1000;
  for (const [at, type] of ['touchStart', 'touchEnd', 'touchStart', 'touchEnd'].entries())
    await session.send('Input.dispatchTouchEvent', {
      type,
      touchPoints: type === 'touchStart' ? [{ x: 100, y: 100 }] : [],
      timestamp: start + at * 0.05,
    });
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
