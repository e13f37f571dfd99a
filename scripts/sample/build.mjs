// Rebuilds public/sample, the invented repository shown when Chum cannot be reached.
// The real rpmbuild and createrepo_c write the metadata, so it has all the quirks of the real thing.
import { cpSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { drawIcon } from './art/icon.mjs';
import { drawScreenshot } from './art/screenshot.mjs';
import { iconPath, screenshotPath } from './asset-paths.mjs';
import { packages } from './catalogue/index.mjs';
import { buildRepodata } from './rpm/repository.mjs';
import { describeMissingTool } from './rpm/tools.mjs';

const DESCRIPTIONS = fileURLToPath(new URL('descriptions', import.meta.url));
const OUTPUT = fileURLToPath(new URL('../../public/sample', import.meta.url));

/** @param {string} folder */
function writeArt(folder) {
  /** @type {(path: string, svg: string) => void} */
  const write = (path, svg) => {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), `${svg}\n`);
  };
  for (const { name, icon, screens = [] } of packages) {
    if (!icon) continue;
    write(iconPath(name), drawIcon(icon));
    screens.forEach((screen, index) => {
      write(screenshotPath(name, index), drawScreenshot(screen, icon));
    });
  }
}

const missingTool = describeMissingTool();
if (missingTool) {
  console.error(missingTool);
  process.exit(1);
}

const workFolder = mkdtempSync(join(tmpdir(), 'laituri-sample-'));
try {
  // Staged first, so that a failed build leaves the old sample in place.
  const staged = join(workFolder, 'sample');
  writeArt(staged);
  cpSync(DESCRIPTIONS, join(staged, 'descriptions'), { recursive: true });
  cpSync(buildRepodata(packages, workFolder), join(staged, 'repodata'), { recursive: true });
  rmSync(OUTPUT, { recursive: true, force: true });
  cpSync(staged, OUTPUT, { recursive: true });
  console.log(`Built public/sample from ${packages.length} source packages.`);
} finally {
  rmSync(workFolder, { recursive: true, force: true });
}
