// The pages that the sample repository and no device can show, for the checks that hold on all.
import { startLauncher } from '../support/launcher.mjs';
import { setTextSize } from '../support/layout-faults.mjs';
import { newProfile, running, shows, top } from './harness.ts';

/** Each with a text that shows once it is whole. */
const PAGES = {
  '#/': 'Categories',
  '#/search?q=map': 'hides 1 match',
  '#/search?q=xylophone': 'Nothing found',
  '#/category/maps': 'Tide',
  '#/favourites': 'No favourites',
  '#/news': 'Nothing new',
  '#/package/harbour-tide': 'What you get',
  '#/package/libharmonic': 'Required by',
  '#/package/harbour-tide/changelog': '2.4.0',
  '#/package/harbour-tide/screenshot/2': 'Screenshot 2 of 3',
  '#/package/nothing': 'No such package',
  '#/statistics': 'Commonest licences',
  '#/repository': 'Saved for offline use',
  '#/repository/add': 'Add a repository',
  '#/no/such/page': 'No such page',
  '#/tools': 'Package an app',
  '#/settings': 'Ambience',
  '#/console': 'Choose a serial port',
  '#/console/setup': 'What to expect',
  '#/console/logs': 'No logs yet',
  '#/console/help': 'Troubleshooting',
  '#/device': 'Choose a serial port',
  '#/device/usb/config': 'No files yet',
  '#/device/ssu/config': 'Try an address',
  '#/device/ssu/rnd': 'Request',
  '#/packaging': 'Start a package',
  '#/packaging/drafts': 'Drafts',
  '#/gadget': 'Start a gadget',
  '#/gadget/drafts': 'Drafts',
  '#/gadget/inspect': 'Inspect',
  '#/gadget/ffs': 'FunctionFS',
  '#/gadget/test': 'Test',
};

/** Opens each page in turn, and returns what `faultsOf` finds there, after the page's address. */
export async function faultsOnEveryPage({ textSize = 1, ...screen }, faultsOf) {
  const { url } = await running(startLauncher(['--offline']));
  const page = await (await newProfile(screen)).newPage();
  await setTextSize(page, textSize);
  const found = [];
  for (const [hash, text] of Object.entries(PAGES)) {
    await page.goto(url + hash);
    await shows(top(page), text);
    await page.evaluate(() => document.fonts.ready);
    found.push(...(await faultsOf(page)).filter(Boolean).map((fault) => `${hash} ${fault}`));
  }
  return found;
}
