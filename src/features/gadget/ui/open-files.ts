import type { PickedFile } from '../../../platform/files.ts';
import { counted, errorMessage } from '../../../core/text/format.ts';
import { legacyOf } from '../../../core/text/text-format.ts';
import { links } from '../links.ts';
import { type FileContent, type FileKind, MAX_READ_BYTES, readFile } from '../read-file.ts';
import { shownName } from '../shown-text.ts';
import type { GadgetServices } from '../services.ts';
import { showPage } from './show-page.ts';

/** See `openInWorkbench`, which loads this. `legacy` is the encoding of files that are not Unicode. */
export async function openFiles(
  services: GadgetServices,
  files: readonly PickedFile[],
  from: string,
  legacy?: string,
): Promise<void> {
  const expected = from === links.inspect ? 'descriptors' : 'gadget';
  const problems = files.length > 0 ? [] : ['That folder has no files.'];
  const opened: (FileContent & { name: string; picked: PickedFile })[] = [];
  for (const picked of files) {
    const name = shownName(picked.path);
    try {
      opened.push({ ...(await contentOf(name, picked.file, expected, legacy)), name, picked });
    } catch (error) {
      problems.push(errorMessage(error));
    }
  }

  const { drafts, openResult, descriptors } = services;
  const gadgets = opened.filter((each) => each.kind === 'gadget');
  const dumps = opened.filter((each) => each.kind === 'descriptors');
  const [inspected] = gadgets.length > 0 ? [] : dumps;
  for (const { text } of gadgets) drafts.add(text);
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
  showPage(services, page);
  const encodings = gadgets.flatMap((file) =>
    legacyOf(file.format)
      ? { name: file.name, file, onReadAs: (encoding: string) => void reopen(file, encoding) }
      : [],
  );
  openResult.set({ page, problems, remarks, encodings });

  /** Reads the file again, and removes the misread draft unless the user has edited it since. */
  async function reopen(
    { picked, text }: (typeof gadgets)[number],
    encoding: string,
  ): Promise<void> {
    await openFiles(services, [picked], page, encoding);
    const misread = drafts.store.all.value.find((draft) => draft.text === text);
    if (misread && misread.id !== drafts.store.open?.id) drafts.store.remove(misread.id);
  }
}

async function contentOf(
  name: string,
  file: File,
  expected: FileKind,
  legacy: string | undefined,
): Promise<FileContent> {
  const buffer = await file
    .slice(0, MAX_READ_BYTES)
    .arrayBuffer()
    .catch((error: unknown) => {
      throw new Error(`${name}: The browser could not read it. ${errorMessage(error)}`);
    });
  return readFile(name, new Uint8Array(buffer), expected, legacy);
}
