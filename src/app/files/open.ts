import { msg, str } from '@lit/localize';
import { decodeText } from '../../core/text/encoding.ts';
import { baseName } from '../../core/text/path.ts';
import { WESTERN } from '../../core/text/text-format.ts';
import type { Feature, FileOpener } from '../../features/define.ts';
import type { PickedFile } from '../../platform/files.ts';
import { plural } from '../../platform/plural.ts';
import type { Registry } from '../registry.ts';

/** The keys that tell a file's kind come well before this. */
const START_BYTES = 64 * 1024;

/** Hands the files to the feature that reads them, which reports what is wrong with them. */
export async function openFiles(
  registry: Pick<Registry, 'features' | 'host' | 'load'>,
  files: readonly PickedFile[],
): Promise<void> {
  const { toasts } = registry.host.frame;
  const openers = await openersOf(registry.features);
  const found: unknown[] = [];
  for (const { path, file } of files) {
    const start = new Uint8Array(await file.slice(0, START_BYTES).arrayBuffer());
    const { text } = await decodeText(start, WESTERN);
    const name = baseName(path).trim().toLowerCase();
    found.push(openers.find(({ opener }) => opener.accepts(name, text)));
  }
  const chosen = openers.find((each) => found.includes(each));
  if (!chosen) {
    const what = files.length === 1 ? files[0]?.path : undefined;
    toasts.say(
      what ? msg(str`Laituri opens no such file as ${what}.`) : msg('Laituri opens no such files.'),
    );
    return;
  }
  const { opener, feature } = chosen;
  const taken = files
    .filter((_, at) => found[at] === chosen || (opener.takesRest && !found[at]))
    .slice(0, opener.takesOne ? 1 : undefined);
  if (taken.length < files.length) {
    toasts.say(
      plural(
        files.length - taken.length,
        msg('one {Left out # other file} other {Left out # other files}'),
      ),
    );
  }
  await opener.open(taken, await registry.load(feature));
}

async function openersOf(
  features: readonly Feature[],
): Promise<{ feature: Feature; opener: FileOpener }[]> {
  const lists = await Promise.all(
    features.map(async (feature) =>
      ((await feature.loadFileOpeners?.()) ?? []).map((opener) => ({ feature, opener })),
    ),
  );
  return lists.flat().sort((a, b) => a.opener.rank - b.opener.rank);
}
