// Little room: 200% zoom, large text, and words that cannot be broken at a space.
import { expect, it } from 'vitest';
import { overflow } from '../support/accessibility.mjs';
import { DeviceUser } from '../support/device-user.mjs';
import { startLauncher } from '../support/launcher.mjs';
import { collisions, smallTargets } from '../support/layout-faults.mjs';
import { faultsOnEveryPage } from './every-page.ts';
import {
  app,
  DESKTOP,
  openApp,
  PHONE,
  refresh,
  running,
  startChum,
  synced,
  top,
} from './harness.ts';

const SMALL_PHONE = { ...PHONE, viewport: { width: 320, height: 570 } };
const LONG = 'Lentokonesuihkuturbiinimoottoriapumekaanikkoaliupseerioppilas';
const NAME = `harbour-${LONG}`;
const BLOCK = [
  `Title: ${LONG}`,
  'Type: desktop-application',
  `DeveloperName: ${LONG}`,
  `Categories: [Maps, ${LONG}]`,
  `Links: {Homepage: "https://example.org/${LONG}"}`,
];

function inspector(page) {
  const user = new DeviceUser(page);
  const found = [];
  const check = async (text) => {
    await user.sees(text);
    const what = await overflow(top(page));
    if (what) found.push(`${text}: ${what}`);
  };
  return { user, found, check };
}

it.each([
  ['at 200% zoom on a phone', { viewport: { width: 195, height: 400 } }],
  ['with text twice the size on a phone', { textSize: 2 }],
  ['with text a quarter larger on a phone', { textSize: 1.25 }],
  ['with text twice the size on a desktop', { ...DESKTOP, isMobile: false, textSize: 2 }],
])('lets nothing overlap or stick out on any page %s', async (_, screen) => {
  const faultsOf = async (page) => [...(await collisions(page)), await overflow(top(page))];
  expect(await faultsOnEveryPage(screen, faultsOf)).toEqual([]);
});

it('would find a small target, an overlap, cut text and a field with no room', async () => {
  const page = await openApp(`${(await running(startLauncher(['--offline']))).url}#/tools`);
  await top(page).locator('h1').waitFor();
  await top(page).evaluate((element) => {
    const add = (tag, textContent, style) => {
      const added = Object.assign(document.createElement(tag), { textContent, className: 'test' });
      added.style.cssText = `display: block; ${style}`;
      element.lastElementChild.append(added);
    };
    add('button', 'Small', 'width: 60px; height: 30px');
    add('p', 'Under', '');
    add('p', 'Over', 'margin-top: -20px');
    add('p', 'Halved', 'height: 12px; overflow: hidden');
    add('input', '', 'width: 10px; height: 44px');
  });
  expect(await smallTargets(page)).toContain('.test button “Small” is 60 by 30');
  expect(await collisions(page)).toEqual([
    '.test p “Halved” is cut',
    '.test input “” is 10 px wide',
    '.test p “Under” overlaps .test p “Over”',
  ]);
});

it('fits every page of a catalogue whose every text is one long word', async () => {
  const packages = (version, other) => [
    app(LONG, {
      version,
      summary: LONG,
      license: LONG,
      description: `${LONG}\n\n${BLOCK.join('\n')}`,
      requires: [LONG],
      changelog: [[2e9, `${LONG} <a@example.org> ${version}`, `- [${LONG}] ${LONG}`]],
    }),
    app(other + LONG),
  ];
  const chum = await startChum({ '5.0_aarch64': packages(`1.${LONG}`, 'old') });
  const page = await openApp(chum.url, SMALL_PHONE);
  const { user, found, check } = inspector(page);
  await synced(page);
  chum.publish(packages(`2.${LONG}`, 'new'));
  await refresh(page);
  await check('since your last visit');
  for (const [hash, text] of Object.entries({
    '#/news': 'Removed',
    '#/category/maps': '1 app',
    '#/statistics': 'Commonest licences',
    [`#/package/${LONG}`]: 'No such package',
    [`#/package/${NAME}/changelog`]: `2.${LONG}`,
    [`#/package/${NAME}`]: 'Available for',
  })) {
    await user.go(hash);
    await check(text);
  }
  await user.press('Favourite');
  await user.go('#/favourites');
  await check('Export');
  expect(found).toEqual([]);
});

it('fits every page of the studio', async () => {
  const { url } = await running(startLauncher(['--offline']));
  const page = await openApp(`${url}#/packaging`, SMALL_PHONE);
  const { user, found, check } = inspector(page);
  await check('Start a package');
  const files = {
    [`${NAME}.yaml`]: `Name: ${NAME}\nSummary: ${LONG}\nVersion: 1\nRelease: 1\nGroup: Qt/Qt\nLicense: MIT\nDescription: |\n  ${LONG}\n\n  ${BLOCK.join('\n  ')}\n`,
    [`${NAME}.spec`]: `Name: ${NAME}\nRequires: ${LONG}\n`,
    [`${NAME}.changes`]: `* Mon Jan 01 2024 ${LONG} <a@example.org> - 1-1\n- ${LONG}\n`,
  };
  await user.pick(
    'Open files',
    Object.entries(files).map(([name, text]) => ({
      name,
      mimeType: 'text/plain',
      buffer: Buffer.from(text),
    })),
  );
  await check('Differences');
  await user.go('#/packaging?tab=metadata');
  await check('Architecture');
  await user.go('#/packaging?tab=changes');
  await user.shown.locator('.changelog').waitFor();
  await check('New entry');
  await user.go('#/packaging');
  await user.shown.locator('.cm-content').first().click();
  await page.keyboard.press('Control+Home');
  await page.keyboard.insertText(`${LONG}: x\n`);
  await check('1 error');
  await user.go('#/packaging/drafts');
  await check(NAME);
  expect(found).toEqual([]);

  await top(page)
    .locator('.drafts')
    .evaluate(({ style }) => (style.width = '330px'));
  expect(await overflow(top(page))).toContain('class="drafts');
});
