// Watches the page's memory during a long flood. See docs/development/performance.md.
import { ConsoleUser } from '../support/console-user.mjs';
import { startUsbipLab } from '../lab/rig/index.mjs';
import { print, takeTty } from '../lab/rig/raw-tty.mjs';
import { FLOOD_BYTES, makeFlood, MB, PRINT_FLOOD } from './flood.mjs';
import { startHostPage } from './host-page.mjs';
import { printTable } from './report.mjs';

const LONG_RUN_MB = Number(process.env.LONG_RUN_MB ?? 200);
const SAMPLES = 5;
const TTY = 'ttyGS0';

const lab = await startUsbipLab({ functions: ['acm.0'] });
const { page, url, memory, stop } = await startHostPage(['--usbip', `127.0.0.1:${lab.usbipPort}`]);
try {
  await makeFlood(lab);
  await takeTty(lab, TTY);
  await page.goto(`${url}#/console`);
  const user = new ConsoleUser(page);
  await user.open('usbip', 'acm');
  await user.waitForPhase('Connected');

  const rows = [['Drawn and logged', 'Heap and buffers', 'Renderers, resident', 'Rate']];
  for (let sample = 1, sent = 0; sample <= SAMPLES; sample++) {
    const start = { sent, at: performance.now() };
    for (; sent < (LONG_RUN_MB * MB * sample) / SAMPLES; sent += FLOOD_BYTES)
      await print(lab, TTY, PRINT_FLOOD);
    await print(lab, TTY, `printf '\\r\\nend-${sample}'`);
    await page.locator('.xterm-rows', { hasText: `end-${sample}` }).waitFor();
    const rate = (sent - start.sent) / 1000 / (performance.now() - start.at);
    rows.push([`${sent / MB} MB`, ...(await memory()), `${rate.toFixed(1)} MB/s`]);
  }
  printTable(rows);
} finally {
  await Promise.all([stop(), lab.stop()]);
}
