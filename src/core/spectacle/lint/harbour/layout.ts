// Where a Harbour package may put files, and which it must have.
import { findOption } from '../../../rpm/spec/model.ts';
import { listDependencies } from '../dependencies.ts';
import { type FileEntry, hasUnknownMacro, isCopiedDocument } from '../file-list.ts';
import { type Edit, quoted, REMOVAL, type Report } from '../finding.ts';
import type { Check, Subject } from '../subject.ts';
import { LAUNCHER } from './allowed.ts';
import { mayHold, mayLieIn } from './globs.ts';

const ICON_SIZES = [86, 108, 128, 172].map((size) => `${size}x${size}`);
const STRAY = /^(\.(git|svn|hg|bzr|cvs|DS_Store)|.*~|\..*\.swp)$/;
const ONE_PATH = /^(%\w+(\([^()]*\))? +){0,8}\S+$/;

export class Layout {
  readonly binary: string;
  readonly data: string;
  readonly desktopFile: string;
  /** What goes into the package. */
  readonly entries: readonly FileEntry[];

  constructor(
    subject: Subject,
    readonly name: string,
  ) {
    this.binary = `/usr/bin/${name}`;
    this.data = `/usr/share/${name}`;
    this.desktopFile = `/usr/share/applications/${name}.desktop`;
    const all = subject.files(subject.spec.main);
    const excluded = new Set(all.flatMap(({ marks, path }) => (marks.has('exclude') ? path : [])));
    this.entries = all.filter(({ marks, path }) => !excluded.has(path) && !marks.has('ghost'));
  }

  /** `undefined` where the package's name is not known. */
  static of(subject: Subject): Layout | undefined {
    const tags = subject.tags(subject.spec.main, 'Name');
    const name = tags.length === 1 && tags[0] ? subject.view.value(tags[0]) : '';
    return /^[^%/]{1,255}$/.test(name) ? new Layout(subject, name) : undefined;
  }

  icon(size: string): string {
    return `/usr/share/icons/hicolor/${size}/apps/${this.name}.png`;
  }

  mayHave(path: string): boolean {
    return this.entries.some((each) => !each.marks.has('dir') && mayHold(each.path, path));
  }

  mayAllow(path: string): boolean {
    const size = /^[\dx]{5,9}$/.exec(path.split('/', 6)[5] ?? '')?.[0];
    const icons = (size ? [size] : ICON_SIZES).map((each) => this.icon(each));
    const files = [this.binary, this.desktopFile, ...icons];
    return mayLieIn(path, this.data) || files.some((file) => mayHold(path, file));
  }
}

export const checkLayout: Check = (subject, report) => {
  const layout = Layout.of(subject);
  if (!layout) return;
  for (const entry of layout.entries) checkEntry(entry, layout, report);
  checkPrivateLibraries(subject, layout, report);
  const sections = subject.spec.main.files.filter((each) => subject.mayRead(each));
  const isListWhole =
    !layout.entries.some(({ path }) => hasUnknownMacro(path)) &&
    sections.every((each) => /\.lang$/.test(findOption(each, '-f') ?? '.lang'));
  const line = sections[0]?.line ?? subject.nameLine;
  if (isListWhole) checkNeededFiles(layout, line, report);
  checkLauncher(subject, layout, isListWhole, report);
};

function checkEntry(entry: FileEntry, layout: Layout, report: Report): void {
  const { path, marks, source } = entry;
  const removal = (): Edit | undefined => (ONE_PATH.test(source.text.trim()) ? REMOVAL : undefined);
  if (isCopiedDocument(entry)) {
    const [mark, folder] = marks.has('license') ? ['license', 'licenses'] : ['doc', 'doc'];
    const message = `%${mark} puts files in /usr/share/${folder}, which Harbour does not allow. Install them in ${layout.data}.`;
    report.error('harbour-path', source.line, message, REMOVAL);
  } else if (path.split('/').some((name) => name.length < 256 && STRAY.test(name))) {
    const message = `Harbour refuses version control’s and editors’ files, such as ${quoted(path)}.`;
    report.error('harbour-stray-file', source.line, message, removal());
  } else if (/^\/usr\/(lib|src)\/debug(\/|$)/.test(path)) {
    report.error('harbour-stray-file', source.line, 'Harbour refuses debug files.', removal());
  } else if (path.startsWith('/') && !hasUnknownMacro(path) && !marks.has('dir')) {
    if (layout.mayAllow(path)) return;
    const message = `Harbour does not allow ${quoted(path.replace('/usr/%{_lib}', '%{_libdir}'))}. An app may have only ${layout.binary}, its desktop file, its icons and what is in ${layout.data}.`;
    report.error('harbour-path', source.line, message);
  }
}

function checkNeededFiles(layout: Layout, line: number, report: Report): void {
  if (!layout.mayHave(layout.desktopFile))
    report.error('harbour-desktop-file', line, `Harbour needs the file ${layout.desktopFile}.`);
  const missing = ICON_SIZES.filter((size) => !layout.mayHave(layout.icon(size)));
  if (missing.length === ICON_SIZES.length) {
    const message = `Harbour needs an icon, ${layout.icon('SIZE')}, in at least one of ${ICON_SIZES.join(', ')}.`;
    report.error('harbour-icon', line, message);
  } else if (missing.length > 0)
    report.warning('harbour-icon', line, `Harbour also wants the icon in ${missing.join(', ')}.`);
}

function checkLauncher(subject: Subject, layout: Layout, isWhole: boolean, report: Report): void {
  const { main } = subject.spec;
  const launcher = subject
    .tags(main, 'Requires')
    .find((tag) => listDependencies(subject.view.value(tag)).some(({ name }) => name === LAUNCHER));
  if (!launcher) {
    if (!isWhole || layout.mayHave(layout.binary)) return;
    report.error(
      'harbour-launcher',
      subject.nameLine,
      `Harbour needs either the program ${layout.binary} or, for a QML-only app, a requirement of ${LAUNCHER}.`,
      { is: 'tag', label: `Require ${LAUNCHER}`, name: 'Requires', value: LAUNCHER },
    );
  } else if (layout.entries.some(({ path }) => path === layout.binary)) {
    const message = `Harbour allows ${LAUNCHER} only for a QML-only app, and this one has the program ${layout.binary}.`;
    const isAlone = listDependencies(launcher.value).length === 1;
    report.error('harbour-launcher', launcher.line, message, isAlone ? REMOVAL : undefined);
  } else if (subject.tags(main, 'BuildArch').length === 0 && !libraryIn(layout)) {
    report.warning(
      'harbour-noarch',
      subject.nameLine,
      'Harbour wants a QML-only app to be noarch, unless it has a compiled plugin.',
      { is: 'tag', label: 'Make it noarch', name: 'BuildArch', value: 'noarch' },
    );
  }
}

const libraryIn = ({ entries, data }: Layout): FileEntry | undefined =>
  entries.find(
    ({ path }) => path.startsWith(`${data}/`) && /\.so([.*]|$)|\/lib(\/\*)?$/.test(path),
  );

function checkPrivateLibraries(subject: Subject, layout: Layout, report: Report): void {
  const library = libraryIn(layout);
  if (!library || subject.hasManual(subject.spec.main, 'AutoProv')) return;
  if (subject.defines('__provides_exclude_from', '__provides_exclude', '__find_provides')) return;
  report.warning(
    'harbour-private-library',
    subject.nameLine,
    `RPM makes the package provide each library in ${quoted(library.path)}, which Harbour refuses. Exclude them, and with __requires_exclude also the app’s need of them.`,
    {
      is: 'define',
      label: 'Exclude them from Provides',
      name: '__provides_exclude_from',
      body: '^%{_datadir}/.*$',
    },
  );
}
