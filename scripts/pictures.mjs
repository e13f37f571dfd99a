// Renders the app's PNG icons, and takes every screenshot from the built app. Each scene follows a
// guide's steps, so it fails when the guide is out of date. Arguments choose scenes by name.
import { chromium } from 'playwright-core';
import { launchOptions } from './browser.mjs';
import { renderIcons } from './pictures/icons.mjs';
import { LAB_SCENES } from './pictures/lab-scenes.mjs';
import { SAMPLE_SCENES } from './pictures/sample-scenes.mjs';

const SCENES = { icons: renderIcons, ...SAMPLE_SCENES, ...LAB_SCENES };

const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(SCENES);
const unknown = names.find((name) => !Object.hasOwn(SCENES, name));
if (unknown) {
  console.error(`There is no scene “${unknown}”. Choose among: ${Object.keys(SCENES).join(', ')}.`);
  process.exit(2);
}

const browser = await chromium.launch(launchOptions());
try {
  for (const name of names) await SCENES[name](browser);
} finally {
  await browser.close();
}
