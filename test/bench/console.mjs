// Measures the console in the lab's guest, beside `cat` on the same gadget. See docs/development/performance.md.
import { startBrowserLab } from '../lab/rig/index.mjs';
import { print, takeTty } from '../lab/rig/raw-tty.mjs';
import { ConsoleUser } from '../support/console-user.mjs';
import { installReadProbe, startBareLoop } from './console-probe.mjs';
import { FLOOD_BYTES, makeFlood, MB, PRINT_FLOOD } from './flood.mjs';
import { median, printTable } from './report.mjs';

const ROUNDS = Number(process.env.ROUNDS ?? 5);
const TTY = 'ttyGS0';
// At high speed the emulated host loses bytes on a tty that Chromium has open: see docs/development/lab.md.
const ROUTES = [
  { route: 'serial', name: 'Web Serial', row: '1d6b:0104', speed: 'full', target: 0.8 },
  { route: 'usb', name: 'WebUSB', row: 'acm', speed: 'high', target: 0.6 },
];

const lab = await startBrowserLab({ functions: ['acm.0'] });
const { page } = lab;
const user = new ConsoleUser(page);
const press = (name) => user.press(name, page);

try {
  page.setDefaultTimeout(300_000);
  await page.addInitScript(installReadProbe);
  await page.goto(`${lab.url}#/console`);
  await makeFlood(lab);
  for (const route of ROUTES) {
    await lab.setFunctions(['acm.0'], route.speed);
    await takeTty(lab, TTY);
    await measureRoute(route);
    await user.closeTab();
  }
} finally {
  await lab.stop();
}

async function measureRoute({ route, name, row, speed, target }) {
  const rounds = [];
  // Taking turns keeps a busy spell of the machine from falling on one side alone.
  for (let round = 0; round < ROUNDS; round++) {
    const cat = await catRate();
    if (route === 'usb') await lab.sh('rmmod cdc_acm');
    await page.evaluate(startBareLoop, route);
    const bare = await pageRate();
    await page.evaluate(() => window.stopReading());

    if (round > 0) await press('Connect');
    else await user.open(route, row);
    await user.waitForPhase('Connected');
    await press('Send');
    await press('Start a capture');
    const reading = await pageRate();
    await press('Discard');
    await press('Do it now');
    const drawing = await pageRate({ isDrawn: true });
    await press('Disconnect');
    await user.waitForPhase('Disconnected');
    rounds.push({ cat, bare, reading, drawing });
  }
  const of = (key) => median(rounds.map((round) => round[key]));
  const line = (label, key) => [
    label,
    `${of(key).toFixed(2)} MB/s`,
    ...['cat', 'bare'].map((base) => (of(key) / of(base)).toFixed(2)),
  ];
  printTable([
    [`${name}, ${speed} speed, median of ${ROUNDS}`, 'Rate', '× cat', '× bare', 'Target'],
    line('cat', 'cat'),
    line('A bare loop in the page', 'bare'),
    [
      ...line('Laituri, reading', 'reading'),
      `${target} × cat, ${of('reading') / of('cat') >= target ? 'met' : 'MISSED'}`,
    ],
    line('Laituri, drawing and logging', 'drawing'),
  ]);
}

/**
 * `cat` keeps up with the gadget, so the sender's time is its own. At high speed the emulated
 * host now and then loses bytes even for `cat`, and such a try is taken again.
 */
async function catRate(triesLeft = 5) {
  const [seconds, bytes] = (
    await lab.sh(`modprobe cdc_acm; udevadm settle
      stty -F /dev/ttyACM0 raw -echo -parmrk
      cat /dev/ttyACM0 >/tmp/got & reader=$!
      sleep 0.5
      time -f %e -o /tmp/time sh -c '${PRINT_FLOOD} >/dev/${TTY}' & wait $!
      sleep 0.5; kill $reader
      cat /tmp/time; wc -c </tmp/got`)
  ).split('\n');
  if (Number(bytes) !== FLOOD_BYTES && triesLeft > 1) return catRate(triesLeft - 1);
  checkCount('cat', Number(bytes));
  return FLOOD_BYTES / MB / Number(seconds);
}

/** From the first byte to the last, or until the last is on the screen. */
async function pageRate({ isDrawn = false } = {}) {
  // What the last button began must not count.
  await page.waitForTimeout(1000);
  await page.evaluate(() => Object.assign(window.probe, { bytes: 0, first: 0 }));
  const mark = `end ${Date.now()}`;
  await print(lab, TTY, `${PRINT_FLOOD}; printf '\\r\\n${mark}'`);
  const { bytes, first, last } = await page.evaluate(async (awaited) => {
    const rows = document.querySelector('.xterm-rows');
    const isOver = () =>
      awaited
        ? rows.textContent.replaceAll('\xa0', ' ').includes(awaited)
        : performance.now() - window.probe.last > 500;
    while (!isOver()) await new Promise((resolve) => setTimeout(resolve, 50));
    return { ...window.probe, ...(awaited && { last: performance.now() }) };
  }, isDrawn && mark);
  checkCount('The page', bytes - mark.length - 2);
  return FLOOD_BYTES / MB / ((last - first) / 1000);
}

function checkCount(reader, bytes) {
  if (bytes !== FLOOD_BYTES) throw new Error(`${reader} read ${bytes} bytes of ${FLOOD_BYTES}.`);
}
