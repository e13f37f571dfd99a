import type { SpecLine } from '../../../rpm/spec/model.ts';
import { type FileEntry, isCopiedDocument, isTooLong } from '../file-list.ts';
import { type SpecFix, quotedSpec, replacing, type SpecCollector } from '../spec-diagnostic.ts';
import type { Check } from '../spec-build.ts';

/** Libraries, and the folders that follow them to lib64. */
const FOLLOWS_LIBDIR = /^(lib[^/]*$|\*\.so|(qt5|pkgconfig|cmake)(\/|$))/;
const STAYS_IN_LIB = /^(systemd|udev|tmpfiles\.d|sysctl\.d|modules-load\.d|oneshot\.d)(\/|$)/;
const LIBDIR = /%\{_libdir\}|%_libdir\b|\/usr\/%\{_lib\}/;
const WRITTEN_LIB = /(?:\/usr|%\{_prefix\}|%_prefix)\/lib(?:64)?(?=\/)/;

export const checkPaths: Check = (build, collector) => {
  for (const owner of build.packages) {
    const isNoarch = build.isNoarch(owner);
    for (const entry of build.files(owner)) {
      const { path, source } = entry;
      if (isTooLong(source, build.view)) {
        const message =
          'This line is over the limit of 4,096 characters, so its paths are not checked.';
        collector.warning('too-long-to-check', source.line, message);
      } else if (!/^[/%]/.test(path) && !isCopiedDocument(entry)) reportRelative(entry, collector);
      else if (!choosesArchitecture(source)) checkLibraryFolder(entry, isNoarch, collector);
    }
    const lines = [
      ...owner.files.filter((section) => build.mayRead(section)),
      ...build.scripts(owner),
    ].map((section) => build.view.body(section));
    for (const section of lines) checkHome(section, collector);
  }
};

const choosesArchitecture = ({ conditions }: SpecLine): boolean =>
  conditions.some((branch) => (branch.previous ?? branch).keyword.endsWith('arch'));

function reportRelative({ path, source }: FileEntry, collector: SpecCollector): void {
  const isComment = path.startsWith('#');
  const message = isComment
    ? 'rpm allows no comment after a path. Give it a line of its own.'
    : `${quotedSpec(path)} does not start with a slash, so rpm refuses it.`;
  // The words of a comment would each be reported.
  if (collector.all[collector.all.length - 1]?.line === source.line) return;
  const edit = /^(usr|etc|opt|var)\//.test(path) ? replacing(path, `/${path}`) : undefined;
  collector.error('relative-path', source.line, message, edit);
}

function checkLibraryFolder(
  { path, source }: FileEntry,
  isNoarch: boolean,
  collector: SpecCollector,
): void {
  const { line, text } = source;
  const swap = (pattern: RegExp, by: string): SpecFix | undefined => {
    const old = pattern.exec(text)?.[0];
    return old === undefined ? undefined : replacing(old, by);
  };
  const [, folder, rest = ''] = /^\/usr\/(lib|lib64|libexec|%\{_lib\})\/(.*)/.exec(path) ?? [];
  if (folder === 'libexec') {
    const edit = swap(/\/usr\/libexec/, '%{_libexecdir}');
    const message =
      '/usr/libexec is the same on every architecture. Its macro is %{_libexecdir}, not %{_libdir}.';
    if (edit) collector.note('libexec-path', line, message, edit);
  } else if (folder === '%{_lib}' && STAYS_IN_LIB.test(rest)) {
    const message = `On aarch64 %{_libdir} is /usr/lib64, but ${rest.split('/', 1).join()} is read only from /usr/lib.`;
    collector.warning('libdir-misused', line, message, swap(LIBDIR, '%{_prefix}/lib'));
  } else if (folder === '%{_lib}' && isNoarch) {
    const message =
      'A noarch package gets the %{_libdir} of the machine that built it: /usr/lib64 for aarch64, /usr/lib for the rest.';
    collector.warning('noarch-libdir', line, message);
  } else if (folder === 'lib64' || (folder === 'lib' && FOLLOWS_LIBDIR.test(rest) && !isNoarch)) {
    const message = `Libraries are in /usr/lib64 on aarch64 and in /usr/lib elsewhere, so this path fails on ${folder === 'lib' ? 'aarch64' : 'armv7hl and i486'}. %{_libdir} is right for both.`;
    collector.warning('fixed-libdir', line, message, swap(WRITTEN_LIB, '%{_libdir}'));
  }
}

function checkHome(lines: readonly SpecLine[], collector: SpecCollector): void {
  const first = lines.find(({ text }) => /\/home\/nemo\b/.test(text));
  if (!first || lines.some(({ text }) => text.includes('defaultuser'))) return;
  const message =
    'A phone that was set up with Sailfish OS 3.4 or later has /home/defaultuser, and no /home/nemo.';
  collector.warning('nemo-home', first.line, message);
}
