// Runs on the host each command that the guest's `ssu` hands over the bus.
import { joinBus } from './bus.mjs';
import { quote } from './guest.mjs';
import { runSsu } from './ssu/command.mjs';
import { FILES } from './ssu/configuration.mjs';

const NAME = 'lab.Ssu';

/** A change needs the guest's agent, so a test makes one with `run`, and not within `lab.sh`. */
export async function startSsu(guest, port) {
  async function run(lines, words, options) {
    const textOf = (path) =>
      lines
        .split('\n')
        .flatMap((line) => (line.startsWith(`${path}:`) ? line.slice(path.length + 1) : []))
        .join('\n');
    const texts = Object.fromEntries(
      Object.entries(FILES).map(([kind, path]) => [kind, textOf(path)]),
    );
    const result = runSsu(texts, words, options);
    // As with Qt, the new file has the old one's mode, and loses its group.
    if (result.settings)
      await guest.sh(`cd /etc/ssu; printf %s ${quote(result.settings)} >new
        chmod "$(stat -c %a ssu.ini)" new; mv new ssu.ini`);
    return result;
  }

  /** Answers with a script that ends the way the command did. */
  async function answer(lines, words, stdin, file, folder) {
    const options = { stdin, mayWrite: { file, folder } };
    const { stdout, stderr, exit } = await run(lines, words.split('\n').slice(0, -1), options);
    return `printf %s ${quote(stderr)} >&2; printf %s ${quote(stdout)}; exit ${exit}`;
  }

  const bus = await joinBus(port, NAME);
  bus.offer('/lab', NAME, { run: ['sssbb', 's', answer] });
  return {
    /** As root. */
    run: async (...words) =>
      run(await guest.sh(`grep -sH '' ${quote(...Object.values(FILES))} || true`), words, {
        mayWrite: { file: true, folder: true },
      }),
  };
}
