// Files that reach the app as a whole: from the system's "Open with", or by a drop.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { ROOT, startLauncher } from '../support/launcher.mjs';
import { writeFiles } from '../support/repodata.mjs';
import { examplePath } from '../support/stored.mjs';
import { DESKTOP, hashOf, newProfile, running, scratchFolder, shows, top } from './harness.ts';

const MANIFEST = JSON.parse(readFileSync(join(ROOT, 'manifest.webmanifest'), 'utf8'));
const SPEC = 'Name: harbour-handed\nVersion: 1\n%description\nProse.\n';
const GADGET = 'name: handed\nvendor: 0x1d6b\nproduct: 0x0104\nfunctions:\n  acm.GS0:\n';
const SPECTACLE = 'Name: harbour-yamled\nVersion: 1\n';
/** By ending: the content, the page that it opens, and what that says. */
const FILES = {
  '.spec': [SPEC, '#/packaging', 'harbour-handed'],
  '.yaml': [GADGET, '#/gadget', 'acm.GS0'],
  '.yml': [Buffer.from(`\ufeff${SPECTACLE}`, 'utf16le'), '#/packaging', 'harbour-yamled'],
  '.changes': ['* Mon Jan 01 2024 A <a@b.c> 7.7-1\n- First\n', '#/packaging', '7.7-1'],
  '.scheme': [
    'attrs = { idVendor = 1; }; functions = { f = { instance = "x9"; type = "acm"; }; };',
    '#/gadget',
    'acm.x9',
  ],
  '.ini': ['[mode]\nname = handed_mode\n', '#/device/usb/config', 'handed.ini'],
  '.json': [readFileSync(examplePath('backup-v1.json')), '#/settings/restore', 'Favourites'],
};

/** A browser gives files only to an installed app, so the test stands in for its queue. */
async function installedApp() {
  const { url } = await running(startLauncher(['--offline']));
  const page = await (await newProfile(DESKTOP)).newPage();
  await page.addInitScript(() => {
    const value = { setConsumer: (consumer) => (window.launch = consumer) };
    Object.defineProperty(window, 'launchQueue', { value });
  });
  await page.goto(new URL(MANIFEST.file_handlers[0].action, url).href);
  await shows(top(page), 'Categories');
  return page;
}

it('opens each kind of file that the manifest claims, on its own page', async () => {
  const endings = MANIFEST.file_handlers.flatMap(({ accept }) => Object.values(accept).flat());
  expect(endings.sort()).toEqual(Object.keys(FILES).sort());
  const page = await installedApp();
  for (const [ending, [content, hash, text]] of Object.entries(FILES)) {
    await page.evaluate(
      async ([name, bytes]) => {
        const folder = await navigator.storage.getDirectory();
        const handle = await folder.getFileHandle(name, { create: true });
        await new Blob([Uint8Array.from(bytes)]).stream().pipeTo(await handle.createWritable());
        window.launch({ files: [handle] });
      },
      [`handed${ending}`, [...Buffer.from(content)]],
    );
    await expect.poll(() => hashOf(page).split('?')[0]).toBe(hash);
    await shows(top(page), text);
  }
});

it('opens a project’s folder that is dropped on the catalogue, and names a file of no use', async () => {
  const folder = writeFiles(join(scratchFolder(), 'project'), {
    'rpm/harbour-handed.spec': SPEC,
    'src/icons.xml': '<icons/>',
    'holiday.jpg': 'x',
  });
  const page = await installedApp();
  const session = await page.context().newCDPSession(page);
  const drop = async (...files) => {
    const data = { items: [], files, dragOperationsMask: 1 };
    for (const type of ['dragEnter', 'dragOver', 'drop'])
      await session.send('Input.dispatchDragEvent', { type, x: 200, y: 300, data });
  };
  await drop(join(folder, 'holiday.jpg'));
  await page.getByText('Laituri opens no such file as holiday.jpg.').waitFor();
  await drop(folder);
  await shows(top(page), /Packaging studio\s+harbour-handed/);
});

it('has a page behind each shortcut, and screenshots of the stated sizes', async () => {
  const page = await installedApp();
  for (const { url } of MANIFEST.shortcuts) {
    await page.goto(new URL(url, page.url()).href);
    await expect.poll(() => page.title()).toMatch(/^(?!Not found).+Laituri$/);
  }
  const sizes = await page.evaluate(
    (screenshots) =>
      Promise.all(
        screenshots.map(async ({ src }) => {
          const { width, height } = await createImageBitmap(await (await fetch(src)).blob());
          return `${width}x${height}`;
        }),
      ),
    MANIFEST.screenshots,
  );
  expect(sizes).toEqual(MANIFEST.screenshots.map(({ sizes }) => sizes));
});
