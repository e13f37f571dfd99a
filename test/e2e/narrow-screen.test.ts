// At 320 px, with words that cannot be broken at a space. The sample's pages are in accessibility.test.ts.
import { expect, it } from 'vitest';
import { overflow } from '../support/accessibility.mjs';
import { DeviceUser } from '../support/device-user.mjs';
import { startLauncher } from '../support/launcher.mjs';
import { app, openApp, PHONE, refresh, running, startChum, synced, top } from './harness.ts';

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
