import { msg, str } from '@lit/localize';
import { plural } from '../../../platform/plural.ts';
import type { PickedFile } from '../../../platform/files.ts';
import type { Commands } from '../../../io/remote-shell/commands.ts';
import { Upload } from '../../../io/remote-shell/transfer.ts';
import { visibleText } from '../../../core/text/exact-text.ts';
import { formatBytes } from '../../../core/text/format.ts';
import { joinScripts, sh } from '../../../core/text/shell-quote.ts';
import { resolvePath } from '../folder.ts';
import { impossible, type Job } from '../job.ts';
import { nameOf } from './files.ts';
import { outgoingFile, type OutgoingFile, sendStep } from './transfer-steps.ts';

/** What is at the path that a file will be written to. */
interface Place {
  /** The path to write, which for a link is where it leads. Empty if that cannot be found. */
  readonly target: string;
  readonly kind: 'nothing' | 'file' | 'folder' | 'special';
  readonly hardLinks: number;
  readonly needsRoot: boolean;
}

// A new file keeps the old one's owner and group only if root gives them, or they are the user's own.
const LOOK = sh`look() { t=$1
  [ ! -L "$t" ] || { t=$(readlink -f "$t" && echo .); t=\${t%??}; }
  d=\${t%/*}; while [ -n "$d" ] && [ ! -e "$d" ]; do d=\${d%/*}; done
  root=; [ -w "$d/" ] || root=y; links=0
  if [ -d "$t" ]; then kind=folder; elif [ -f "$t" ]; then kind=file
    links=$(stat -c %h "$t"); [ -O "$t" ] || root=y
    case " $(id -G) " in *" $(stat -c %g "$t") "*) ;; *) root=y ;; esac
  elif [ -e "$t" ]; then kind=special; else kind=nothing; fi
  printf '%s\0' "$t" $kind $links "$root"; }`;

async function lookAt(commands: Commands, paths: readonly string[]): Promise<Place[]> {
  const script = joinScripts([LOOK, ...paths.map((path) => sh`look ${path}`)], '\n');
  const fields = (await commands.read(script)).split('\0');
  return paths.map((_, at) => {
    const [target = '', kind, hardLinks, needsRoot] = fields.slice(4 * at, 4 * at + 4);
    return {
      target,
      kind: kind as Place['kind'],
      hardLinks: Number(hardLinks),
      needsRoot: needsRoot === 'y',
    };
  });
}

export function uploadJob(picked: readonly PickedFile[], folder: string): Job {
  const wanted = picked.map(({ path, file }) => ({ file, path: resolvePath(folder, path) }));
  const [first] = wanted;
  const what =
    first && wanted.length === 1
      ? nameOf(first.path)
      : plural(wanted.length, msg('one {# file} other {# files}'));
  return {
    title: msg(str`Upload ${what}`),
    async plan(commands, facts) {
      if (!first) return impossible(msg('There is no file in it.'));
      const places = await lookAt(
        commands,
        wanted.map(({ path }) => path),
      );
      const files = wanted.map(({ file, path }, at) =>
        outgoingFile(file, places[at]?.target || path),
      );
      const forEachPlace = (say: (path: string, place: Place) => string | undefined): string[] =>
        places.flatMap((place, at) => say(wanted[at]?.path ?? '', place) ?? []);
      const asRoot = !facts.isRoot && places.some(({ needsRoot }) => needsRoot);
      return {
        items: files.map(({ path, size }) => ({
          name: visibleText(path),
          detail: formatBytes(size),
        })),
        warnings: forEachPlace(warningFor),
        obstacles: forEachPlace(obstacleFor),
        steps: [sendStep(files, asRoot)],
        cleanUp: () => Promise.resolve(leftoversOf(files)),
        acceptLabel: msg('Upload'),
        outcome: msg(str`Uploaded ${what}`),
      };
    },
  };
}

function warningFor(path: string, { target, kind, hardLinks }: Place): string | undefined {
  const name = nameOf(path);
  const others =
    hardLinks > 1 ? ` ${msg('Its other names (hard links) keep the old content.')}` : '';
  if (target && target !== path)
    return (
      msg(str`${name} is a link, and stays one. The file goes to ${visibleText(target)}.`) + others
    );
  return kind === 'file'
    ? msg(str`${name} is there already, and will be replaced.`) + others
    : undefined;
}

function obstacleFor(path: string, { target, kind }: Place): string | undefined {
  const name = nameOf(path);
  if (!target) return msg(str`${name} is a link that leads nowhere.`);
  if (kind === 'folder') return msg(str`There is a folder called ${name} already.`);
  return kind === 'special' ? msg(str`${name} is a device, a pipe or a socket.`) : undefined;
}

function leftoversOf(files: readonly OutgoingFile[]): string {
  const [only] = files.length === 1 ? files : [];
  return only
    ? msg(
        str`What has been sent of an unfinished file stays on the device, as ${visibleText(new Upload(only).part)}. Upload the same file again to go on from there, or delete it under Files.`,
      )
    : msg(
        'What has been sent of an unfinished file stays on the device, beside its destination. Upload the same file again to go on from there, or delete it under Files.',
      );
}
