// The workbench's test page with no gadget: its guides, and the page's side of the tests that go
// through the operating system, on Chromium's own key events and fake media devices.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { chromium } from 'playwright-core';
import { describe, expect, it, onTestFinished } from 'vitest';
import { launchOptions } from '../../scripts/browser.mjs';
import { violations } from '../support/accessibility.mjs';
import { startLauncher } from '../support/launcher.mjs';
import { collisions, setTextSize, smallTargets } from '../support/layout-faults.mjs';
import { collectFaults } from '../support/page-faults.mjs';
import { TestUser } from '../support/test-user.mjs';
import { DESKTOP, newProfile, PHONE, running, scratchFolder } from './harness.ts';

async function visit(context, query = '') {
  const { url } = await running(startLauncher(['--offline']));
  const page = await (await context).newPage();
  await page.goto(`${url}#/gadget/test${query}`);
  const user = new TestUser(page);
  await user.sees('Functions');
  return user;
}

/** A browser whose microphones all hear a steady tone. */
async function withFakeMedia(hertz, permissions = ['camera', 'microphone']) {
  const file = join(scratchFolder(), 'tone.wav');
  writeFileSync(file, wave(hertz));
  const flags = ['--use-fake-device-for-media-stream', `--use-file-for-fake-audio-capture=${file}`];
  const browser = await chromium.launch(launchOptions(flags));
  const context = await browser.newContext({ permissions, serviceWorkers: 'block' });
  const faults = collectFaults(context);
  onTestFinished(() => browser.close().then(() => expect(faults).toEqual([])));
  return context;
}

function wave(hertz) {
  const RATE = 48_000;
  const samples = Int16Array.from(
    { length: RATE },
    (_, at) => 8000 * Math.sin((2 * Math.PI * hertz * at) / RATE),
  );
  const words = (...values) => Buffer.from(Uint32Array.from(values).buffer);
  return Buffer.concat([
    Buffer.from('RIFF'),
    words(36 + 2 * RATE),
    Buffer.from('WAVEfmt '),
    words(16, 0x1_0001, RATE, 2 * RATE, 0x10_0002),
    Buffer.from('data'),
    words(2 * RATE),
    Buffer.from(samples.buffer),
  ]);
}

const pointOut = (row, name) => row.getByRole('button', { name }).click();

it('lists all 21 functions as not run, and offers no report', async () => {
  const user = await visit(newProfile());
  expect(await user.shown.locator('.test-verdict').allInnerTexts()).toEqual(
    Array(21).fill('Not run'),
  );
  expect(await user.button('Markdown').count()).toBe(0);
});

it('opens the function that the address names, and links FunctionFS to its help', async () => {
  const user = await visit(newProfile(), '?function=ffs');
  expect(await user.row('ffs').getByRole('link').getAttribute('href')).toBe('#/gadget/ffs');
  await user.open('ecm');
  expect(user.page.url()).toMatch(/#\/gadget\/test\?function=ecm$/);
  await user.go('#/gadget/test?function=<b>modem');
  await user.sees('Linux has no gadget function named “<b>modem”.');
});

it('keeps the user’s word through a reload, exports it as that, and takes it back', async () => {
  const user = await visit(newProfile(), '?function=ncm');
  await user.shown.getByLabel('A note for the report').fill('<b>slow</b> | but whole');
  await user.page.keyboard.press('Enter');
  expect(await user.verdictOf('ncm')).toBe('Not run');
  await user.press('It passed');
  await user.page.reload();
  expect(await user.verdictOf('ncm')).toBe('Passed, by your word');

  const markdown = await user.download(() => user.press('Markdown'));
  expect(markdown.name).toMatch(/^Unnamed-gadget-tests-[\d-]+\.md$/);
  expect(String(markdown.bytes)).toContain('| Passed | \\<b\\>slow\\</b\\> \\| but whole |');
  const junit = await user.download(() => user.press('JUnit XML'));
  expect(String(junit.bytes)).toContain('classname="ncm" name="By the user’s word: No ping lost');

  await user.press('Take it back');
  expect(await user.verdictOf('ncm')).toBe('Not run');
});

it('stays on a function’s guide through a reload', async () => {
  const user = await visit(newProfile(), '?function=acm');
  await user.row('acm').getByLabel('By hand').check();
  await user.page.reload();
  expect(await user.row('acm').getByLabel('By hand').isChecked()).toBe(true);
});

it('tells checks that have not run from those that were skipped', async () => {
  const user = await visit(newProfile(), '?function=Loopback');
  const first = user.row('Loopback').locator('.checks p').first();
  expect(await first.textContent()).toContain('Not run: Sizes around a packet');
  const { checks } = await user.run('Loopback');
  expect(checks[0]).toMatch(/^Skipped: Sizes around a packet \| Choose the gadget/);
  // The throughput benchmark waits for this element.
  expect(await user.row('Loopback').locator('.test-time').textContent()).toMatch(/^Run at \d{4}-/);
});

it('explains a browser without WebUSB, where a test cannot run and does not fail', async () => {
  const context = await newProfile();
  await context.addInitScript(() =>
    ['usb', 'serial', 'requestMIDIAccess'].forEach((api) => delete Navigator.prototype[api]),
  );
  const user = await visit(context);
  await user.sees('This browser has no WebUSB.');
  const reasons = [];
  for (const type of ['acm', 'Loopback', 'midi']) {
    const { verdict, checks } = await user.run(type);
    reasons.push(`${verdict}: ${checks[0].split(' | ')[1]}`);
  }
  expect(reasons).toEqual([
    'Could not run: Choose the gadget under “USB device” first.',
    'Could not run: Choose the gadget under “USB device” first.',
    'Could not run: This browser has no Web MIDI.',
  ]);
});

describe('hid', () => {
  const typing = (user, keys) => async (row) => {
    await user.askedScript(row);
    for (const key of keys) await user.page.keyboard.press(key);
  };

  it('passes on its four keys, whatever the user pressed before', async () => {
    const user = await visit(newProfile(DESKTOP));
    const keys = [
      'ShiftLeft',
      'ShiftLeft',
      'ArrowLeft',
      'ShiftLeft',
      'ControlRight',
      'ArrowLeft',
      'ArrowRight',
    ];
    expect(await user.run('hid', typing(user, keys))).toMatchObject({ verdict: 'Passed' });
  });

  it('fails where a key is missing', async () => {
    const user = await visit(newProfile(DESKTOP));
    const { verdict, checks } = await user.run(
      'hid',
      typing(user, ['ShiftLeft', 'ControlRight', 'ArrowRight']),
    );
    expect(verdict).toBe('Failed');
    expect(checks[0]).toContain(
      'ControlRight up, ArrowRight down, ArrowRight up. These should have:',
    );
  });

  it('can be cancelled while it waits for the user', async () => {
    const user = await visit(newProfile(DESKTOP));
    const result = await user.run('hid', (row) =>
      user.askedScript(row).then(() => user.press('Cancel')),
    );
    expect(result).toEqual({
      verdict: 'Could not run',
      checks: ['Skipped: Its keys are pressed and released | Cancelled.'],
    });
  });
});

describe('media', () => {
  const listen = async (hertz) => {
    const user = await visit(withFakeMedia(hertz));
    return user.run('uac2', async (row) => {
      await pointOut(row, 'Fake Audio Output 1');
      await pointOut(row, 'Fake Audio Input 1');
    });
  };

  it('passes a sound card that gives the tone back', async () => {
    const { verdict, checks } = await listen(1000);
    expect([verdict, checks[2]]).toEqual([
      'Passed',
      expect.stringMatching(/and (99|100)\d Hz came back at -\d+ dB\.$/),
    ]);
  });

  it('fails one that gives it back at the wrong rate', async () => {
    const { verdict, checks } = await listen((1000 * 44.1) / 48);
    expect([verdict, checks[2]]).toEqual([
      'Failed',
      expect.stringMatching(/and 9[12]\d Hz came back\.$/),
    ]);
  });

  it('counts a camera’s frames, and turns it off again', async () => {
    const user = await visit(withFakeMedia(0));
    let stream;
    const { verdict, checks } = await user.run('uvc', async (row) => {
      await pointOut(row, 'fake_device_0');
      stream = await row.locator('video').evaluateHandle((video) => video.srcObject);
    });
    expect([verdict, checks[1]]).toEqual([
      'Passed',
      expect.stringMatching(/\| 640 × 480, at [\d.]+ frames a second\.$/),
    ]);
    expect(await stream.evaluate(({ active }) => active)).toBe(false);
  });

  it('counts a refused camera as no failure', async () => {
    const { verdict, checks } = await (await visit(withFakeMedia(0, []))).run('uvc');
    expect([verdict, checks[0]]).toEqual([
      'Could not run',
      expect.stringContaining('The browser gave no access to the camera.'),
    ]);
  });
});

it.each([
  ['a phone, light', { ...PHONE, colorScheme: 'light' }],
  ['a desktop, dark', { ...DESKTOP, colorScheme: 'dark' }],
])('has no accessibility violation and no sideways scroll on %s', async (_, options) => {
  const user = await visit(newProfile(options), '?function=ecm');
  await user.press('It failed');
  await user.askedScript(await user.start('hid'));
  await user.open('mass_storage');
  expect(await violations(user.page)).toEqual([]);
  expect(
    await user.shown.evaluate(
      (page) =>
        [page, ...page.querySelectorAll('*')].filter(
          (each) => each.getBoundingClientRect().right > innerWidth + 1,
        ).length,
    ),
  ).toBe(0);
});

it.each([
  ['a phone', PHONE, 1],
  ['a phone with large text', PHONE, 2],
  ['a phone at 200% zoom', { ...PHONE, viewport: { width: 195, height: 422 } }, 1],
])('has large enough targets and nothing that overlaps on %s', async (_, options, textSize) => {
  const user = await visit(newProfile(options), '?function=ecm');
  const check = async () => {
    expect(await collisions(user.page)).toEqual([]);
    // Zoom doubles every target on the screen, and the frame's five tabs share 195 px.
    if (options === PHONE) expect(await smallTargets(user.page)).toEqual([]);
  };
  await setTextSize(user.page, textSize);
  await user.press('It failed');
  await check();
  await user.setOption('SourceSink', 'Seconds each way', 2);
  await check();
});
