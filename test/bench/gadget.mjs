// Measures SourceSink through the test page, beside a bare loop on the same gadget. See docs/development/performance.md.
import { startBrowserLab, startUsbipLab } from '../lab/rig/index.mjs';
import { TestUser } from '../support/test-user.mjs';
import { bareUsbipRate, bareWebUsbRate } from './gadget-loops.mjs';
import { startHostPage } from './host-page.mjs';
import { median, printTable } from './report.mjs';

const ROUNDS = Number(process.env.ROUNDS ?? 7);
/** The page's own defaults, but for the time. */
const LOOP = { seconds: 5, inFlight: 8, bytes: 64 * 1024 };
const TARGET = 0.8;
const LABEL = 'SourceSink, interface 0';
const functions = ['SourceSink.0'];

const routes = { WebUSB: measureWebUsb, 'USB/IP': measureUsbip };
for (const [name, measure] of Object.entries(routes))
  if ((process.env.ROUTE ?? name) === name) print(name, await measure());

async function measureWebUsb() {
  const lab = await startBrowserLab({ functions });
  try {
    return await takeTurns(lab.page, lab.url, () => lab.page.evaluate(bareWebUsbRate, LOOP));
  } finally {
    await lab.stop();
  }
}

async function measureUsbip() {
  const lab = await startUsbipLab({ functions });
  const host = await startHostPage(['--usbip', `127.0.0.1:${lab.usbipPort}`]);
  const token = new URL(host.url).searchParams.get('token');
  // The page attaches the gadget for a moment whenever it has come back, and the import is then refused.
  const bareRate = (triesLeft = 5) =>
    host.page.evaluate(bareUsbipRate, { ...LOOP, token }).catch(async (error) => {
      if (triesLeft === 1) throw error;
      await host.page.waitForTimeout(1000);
      return bareRate(triesLeft - 1);
    });
  try {
    return await takeTurns(host.page, host.url, bareRate);
  } finally {
    await Promise.all([host.stop(), lab.stop()]);
  }
}

/** Taking turns keeps a busy spell of the machine from falling on one side alone. */
async function takeTurns(page, url, bareRate) {
  const user = new TestUser(page);
  page.setDefaultTimeout(300_000);
  await page.goto(`${url}#/gadget/test`);
  await user.setOption(LABEL, 'Seconds each way', LOOP.seconds);
  const rounds = [];
  // The first round warms the compiler for both, and is not counted.
  while (rounds.length <= ROUNDS)
    rounds.push({ bare: await bareRate(), ...(await pageRates(user)) });
  return rounds.slice(1);
}

/** The figures that the page shows, with its plot in view. */
async function pageRates(user) {
  const row = await user.start(LABEL);
  await row.locator('gadget-rate-plot').scrollIntoViewIfNeeded();
  // Playwright's own waiting polls the page, which would take time from the transfers.
  await row.evaluate(
    (element) =>
      new Promise((resolve) => {
        const check = () =>
          element.querySelector('.test-time') ? resolve() : setTimeout(check, 1000);
        check();
      }),
  );
  const { verdict, checks } = await user.resultOf(LABEL);
  if (verdict !== 'Passed') throw new Error(`The page’s test did not pass:\n${checks.join('\n')}`);
  const [reading, writing] = checks
    .slice(-2)
    .map((check) => Number(/\| ([\d.]+) MB\/s/.exec(check)[1]));
  return { reading, writing };
}

function print(route, rounds) {
  const rate = (key) => `${median(rounds.map((round) => round[key])).toFixed(2)} MB/s`;
  const ratios = rounds.map(({ reading, bare }) => reading / bare);
  const range = `${Math.min(...ratios).toFixed(2)} to ${Math.max(...ratios).toFixed(2)}`;
  const verdict = `${TARGET}, ${median(ratios) >= TARGET ? 'met' : 'MISSED'}`;
  printTable([
    [`SourceSink over ${route}, median of ${ROUNDS}`, 'Rate', '× bare', 'Rounds', 'Target'],
    ['A bare loop of reads', rate('bare')],
    [
      'Laituri, reading, checking and plotting',
      rate('reading'),
      median(ratios).toFixed(2),
      range,
      verdict,
    ],
    ['Laituri, writing', rate('writing')],
  ]);
}
