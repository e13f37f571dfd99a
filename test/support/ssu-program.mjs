// The stand-in for ssu as a program, for a user who may not write ssu.ini. Its files are under $HOME.
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { runSsu } from '../lab/rig/ssu/command.mjs';
import { FILES } from '../lab/rig/ssu/configuration.mjs';

const { HOME } = process.env;
const words = process.argv.slice(2);
const texts = Object.entries(FILES)
  .filter(([, path]) => existsSync(HOME + path))
  .map(([kind, path]) => [kind, readFileSync(HOME + path, 'utf8')]);
const isRoot = existsSync(`${HOME}/as-root`);
const { stdout, stderr, exit, settings } = runSsu(Object.fromEntries(texts), words, {
  stdin: words[0] === 'r' ? readFileSync(0, 'utf8') : '',
  mayWrite: { file: isRoot, folder: isRoot },
});
if (settings) writeFileSync(HOME + FILES.settings, settings);
process.stderr.write(stderr);
process.stdout.write(stdout);
process.exitCode = exit;
