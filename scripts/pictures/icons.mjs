import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../../test/support/launcher.mjs';

export async function renderIcons(browser) {
  const plain = readFileSync(join(ROOT, 'public/icons/laituri.svg'), 'utf8');
  // A launcher may cut a maskable icon down to a circle of 80% of its width.
  const maskable = plain
    .replace(/(id="ground" d=")[^"]*/, '$1M0 0h86v86H0z')
    .replace('id="mark"', 'transform="translate(8.6 8.6) scale(.8)"');
  for (const [name, svg] of Object.entries({ laituri: plain, maskable })) {
    for (const size of [192, 512]) {
      const page = await browser.newPage({ viewport: { width: size, height: size } });
      await page.goto(`data:image/svg+xml,${encodeURIComponent(svg)}`);
      await page.screenshot({
        path: join(ROOT, `public/icons/${name}-${size}.png`),
        omitBackground: true,
      });
      await page.close();
    }
  }
}
