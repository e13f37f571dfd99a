// Harbour's rules for owners and modes, as far as %attr and %defattr show them.
import { type Attributes, type FileEntry, hasUnknownMacro } from '../file-list.ts';
import { quotedSpec } from '../spec-diagnostic.ts';
import type { Check } from '../spec-build.ts';
import { mayHold } from './globs.ts';
import { Layout } from './layout.ts';

const [SPECIAL_BITS, EXECUTABLE, WRITABLE_BY_OTHERS] = [0o7000, 0o111, 0o022];

/** Only a warning: Jolla's validator has this rule, but misreads a folder's mode and lets it by. */
const WRITABLE_FOLDER = 'Harbour’s rules forbid a folder that others than root can write to.';

/** The `%attr` or `%defattr` that decides a field of the entry. */
const deciding = ({ own, defaults }: FileEntry, field: keyof Attributes): Attributes | undefined =>
  [own, defaults].find((each) => each?.[field] !== undefined);

export const checkModes: Check = (build, collector) => {
  const layout = Layout.of(build);
  if (!layout) return;
  const told = new Set<string>();
  const tell = (
    code: string,
    { line }: Attributes,
    message: string,
    add = collector.error,
  ): void => {
    if (!told.has(`${code} ${line}`)) add(code, line, message);
    told.add(`${code} ${line}`);
  };
  // rpm takes the mode of a file's last mention.
  const lastForBinary = layout.entries.filter(({ path }) => mayHold(path, layout.binary)).pop();

  for (const entry of layout.entries) {
    for (const field of ['user', 'group'] as const) {
      const source = deciding(entry, field);
      if (source && source[field] !== 'root')
        tell('harbour-owner', source, 'Harbour wants every file to belong to root:root.');
    }
    const { path, marks } = entry;
    const forFolders = deciding(entry, 'folderMode');
    const isFolder = marks.has('dir') || path === layout.data;
    if (forFolders && isFolder && (forFolders.folderMode ?? 0) & WRITABLE_BY_OTHERS)
      tell('harbour-writable-folder', forFolders, WRITABLE_FOLDER, collector.warning);

    const forFiles = marks.has('dir') ? undefined : deciding(entry, 'fileMode');
    const mode = forFiles?.fileMode;
    if (!forFiles || mode === undefined) continue;
    if (mode & SPECIAL_BITS)
      tell('harbour-mode', forFiles, 'Harbour refuses the setuid, setgid and sticky bits.');
    else if (mode & EXECUTABLE && !hasUnknownMacro(path) && !mayBeExecutable(path, layout)) {
      const message = `Harbour lets only the program and its libraries be executable, not ${quotedSpec(path)}.`;
      tell('harbour-mode', forFiles, message);
    } else if (!(mode & EXECUTABLE) && entry === lastForBinary && path === layout.binary)
      tell('harbour-mode', forFiles, `With this mode, ${layout.binary} cannot be run.`);
  }
};

const mayBeExecutable = (path: string, layout: Layout): boolean =>
  mayHold(path, layout.binary) || /\.so([.*]|$)|\/lib(\/|$)/.test(path);
