import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { text } from 'node:stream/consumers';
import { dataPath } from './bundle.mjs';
import { slowDown } from './slowdown.mjs';

/** Only the reading is timed, not Python's start. */
const CREATEREPO_READER = `
import sys, time, createrepo_c as cr
start = time.perf_counter()
packages = {}
cr.xml_parse_primary(sys.argv[1], pkgcb=lambda package: packages.setdefault(package.pkgId, package))
cr.xml_parse_other(sys.argv[2], newpkgcb=lambda id, name, arch: packages.get(id))
print((time.perf_counter() - start) * 1000)`;

/** In ms. The shell waits for a line, so that the time starts once the slowing has. */
async function timed(command, slowdown, output) {
  const child = spawn('sh', ['-c', 'read _ && exec "$@"', '-', ...command], {
    detached: true,
    stdio: ['pipe', output, 'ignore'],
  });
  const end = slowDown(child.pid, slowdown);
  await new Promise((resolve) => setTimeout(resolve, slowdown > 1 ? 100 : 10));
  const start = performance.now();
  child.stdin.end('\n');
  const [[status], printed] = await Promise.all([
    once(child, 'exit'),
    child.stdout && text(child.stdout),
  ]);
  const time = performance.now() - start;
  await end();
  return status === 0 ? { time, printed } : undefined;
}

export async function timeRepo2solv(repository, slowdown) {
  const run = await timed(['repo2solv', '-C', repository], slowdown, 'ignore');
  if (!run) throw new Error('repo2solv failed. On Debian: apt-get install libsolv-tools');
  return run.time;
}

/** NaN without Debian's python3-createrepo-c. */
export async function timeCreaterepo(repository, slowdown) {
  const paths = ['primary', 'other'].map((type) => dataPath(repository, type));
  const run = await timed(
    ['/usr/bin/python3', '-c', CREATEREPO_READER, ...paths],
    slowdown,
    'pipe',
  );
  return Number(run?.printed);
}
