import type { PickedFile } from '../../platform/files.ts';
import { counted, errorMessage } from '../../text/format.ts';
import { links } from '../links.ts';
import { type FileContent, type FileKind, MAX_READ_BYTES, readFile } from '../read-file.ts';
import { shownName } from '../shown-text.ts';
import { draftsOf } from './compose/context.ts';
import { openingsOf } from './openings.ts';
import type { GadgetFeature } from './routes.ts';
import { showPage } from './show-page.ts';

/** Gadgets become drafts, and descriptors go to the inspector. If nothing opens, `from` says why. */
export async function openFiles(
  feature: GadgetFeature,
  files: readonly PickedFile[],
  from: string,
): Promise<void> {
  const expected = from === links.inspect ? 'descriptors' : 'gadget';
  const problems = files.length > 0 ? [] : ['The browser could not read what was dropped.'];
  const opened: (FileContent & { name: string })[] = [];
  for (const { path, file } of files) {
    const name = shownName(path);
    try {
      opened.push({ ...(await contentOf(name, file, expected)), name });
    } catch (error) {
      problems.push(errorMessage(error));
    }
  }

  const { news, descriptors } = openingsOf(feature);
  const gadgets = opened.filter((each) => each.kind === 'gadget');
  const dumps = opened.filter((each) => each.kind === 'descriptors');
  const [inspected] = gadgets.length > 0 ? [] : dumps;
  for (const { text } of gadgets) draftsOf(feature).add(text);
  if (inspected) descriptors.set(inspected);
  const remarks = [
    ...gadgets.flatMap(({ name, leftOut }) =>
      leftOut.length > 0
        ? [`${name} is open, without ${counted(leftOut.length, 'thing')}.`, ...leftOut]
        : [],
    ),
    ...dumps
      .filter((each) => each !== inspected)
      .map(({ name }) => `${name} is not open. Open descriptors one file at a time.`),
  ];
  const page = gadgets.length > 0 ? links.compose : inspected ? links.inspect : from;
  showPage(feature, page);
  news.set({ page, problems, remarks });
}

async function contentOf(name: string, file: File, expected: FileKind): Promise<FileContent> {
  const buffer = await file
    .slice(0, MAX_READ_BYTES)
    .arrayBuffer()
    .catch((error: unknown) => {
      throw new Error(`${name}: The browser could not read it. ${errorMessage(error)}`);
    });
  return readFile(name, new Uint8Array(buffer), expected);
}
