// How a path of %files, which may be a glob or a folder, stands to a path that Harbour knows.

const SPECIAL = /[*?[\]{}%]/;

/** Errs towards yes: only the text before a glob's first and after its last wildcard is compared. */
function mayMatch(glob: string, name: string): boolean {
  const parts = glob.split(SPECIAL);
  if (parts.length === 1) return glob === name;
  return name.startsWith(parts[0] ?? '') && name.endsWith(parts[parts.length - 1] ?? '');
}

/** Whether the listed path may be `path`, or a folder that holds it. */
export function mayHold(listed: string, path: string): boolean {
  const [globs, names] = [listed.split('/'), path.split('/')];
  if (listed === '/') return true;
  return globs.length <= names.length && globs.every((glob, at) => mayMatch(glob, names[at] ?? ''));
}

/** Whether the listed path may lie in `folder`. */
export function mayLieIn(listed: string, folder: string): boolean {
  return mayHold(listed.split('/', folder.split('/').length).join('/'), folder);
}
