// Where a Harbour package may put files, and which it must have.
import { findOption } from '../../../rpm/spec/model.ts';
import { listDependencies } from '../dependencies.ts';
import { type FileEntry, hasUnknownMacro, isCopiedDocument } from '../file-list.ts';
import { type SpecFix, quotedSpec, REMOVAL, type SpecCollector } from '../spec-diagnostic.ts';
import type { Check, SpecBuild } from '../spec-build.ts';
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
    build: SpecBuild,
    readonly name: string,
  ) {
    this.binary = `/usr/bin/${name}`;
    this.data = `/usr/share/${name}`;
    this.desktopFile = `/usr/share/applications/${name}.desktop`;
    const all = build.files(build.spec.main);
    const excluded = new Set(all.flatMap(({ marks, path }) => (marks.has('exclude') ? path : [])));
    this.entries = all.filter(({ marks, path }) => !excluded.has(path) && !marks.has('ghost'));
  }

  /** `undefined` where the package's name is not known. */
  static of(build: SpecBuild): Layout | undefined {
    const tags = build.tags(build.spec.main, 'Name');
    const name = tags.length === 1 && tags[0] ? build.view.value(tags[0]) : '';
    return /^[^%/]{1,255}$/.test(name) ? new Layout(build, name) : undefined;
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

export const checkLayout: Check = (build, collector) => {
  const layout = Layout.of(build);
  if (!layout) return;
  for (const entry of layout.entries) checkEntry(entry, layout, collector);
  checkPrivateLibraries(build, layout, collector);
  const sections = build.spec.main.files.filter((each) => build.mayRead(each));
  const isListWhole =
    !layout.entries.some(({ path }) => hasUnknownMacro(path)) &&
    sections.every((each) => /\.lang$/.test(findOption(each, '-f') ?? '.lang'));
  const line = sections[0]?.line ?? build.nameLine;
  if (isListWhole) checkNeededFiles(layout, line, collector);
  checkLauncher(build, layout, isListWhole, collector);
};

function checkEntry(entry: FileEntry, layout: Layout, collector: SpecCollector): void {
  const { path, marks, source } = entry;
  const removal = (): SpecFix | undefined =>
    ONE_PATH.test(source.text.trim()) ? REMOVAL : undefined;
  if (isCopiedDocument(entry)) {
    const [mark, folder] = marks.has('license') ? ['license', 'licenses'] : ['doc', 'doc'];
    const message = `%${mark} puts files in /usr/share/${folder}, which Harbour does not allow. Install them in ${layout.data}.`;
    collector.error('harbour-path', source.line, message, REMOVAL);
  } else if (path.split('/').some((name) => name.length < 256 && STRAY.test(name))) {
    const message = `Harbour refuses version control’s and editors’ files, such as ${quotedSpec(path)}.`;
    collector.error('harbour-stray-file', source.line, message, removal());
  } else if (/^\/usr\/(lib|src)\/debug(\/|$)/.test(path)) {
    collector.error('harbour-stray-file', source.line, 'Harbour refuses debug files.', removal());
  } else if (path.startsWith('/') && !hasUnknownMacro(path) && !marks.has('dir')) {
    if (layout.mayAllow(path)) return;
    const message = `Harbour does not allow ${quotedSpec(path.replace('/usr/%{_lib}', '%{_libdir}'))}. An app may have only ${layout.binary}, its desktop file, its icons and what is in ${layout.data}.`;
    collector.error('harbour-path', source.line, message);
  }
}

function checkNeededFiles(layout: Layout, line: number, collector: SpecCollector): void {
  if (!layout.mayHave(layout.desktopFile))
    collector.error('harbour-desktop-file', line, `Harbour needs the file ${layout.desktopFile}.`);
  const missing = ICON_SIZES.filter((size) => !layout.mayHave(layout.icon(size)));
  if (missing.length === ICON_SIZES.length) {
    const message = `Harbour needs an icon, ${layout.icon('SIZE')}, in at least one of ${ICON_SIZES.join(', ')}.`;
    collector.error('harbour-icon', line, message);
  } else if (missing.length > 0)
    collector.warning(
      'harbour-icon',
      line,
      `Harbour also wants the icon in ${missing.join(', ')}.`,
    );
}

function checkLauncher(
  build: SpecBuild,
  layout: Layout,
  isWhole: boolean,
  collector: SpecCollector,
): void {
  const { main } = build.spec;
  const launcher = build
    .tags(main, 'Requires')
    .find((tag) => listDependencies(build.view.value(tag)).some(({ name }) => name === LAUNCHER));
  if (!launcher) {
    if (!isWhole || layout.mayHave(layout.binary)) return;
    collector.error(
      'harbour-launcher',
      build.nameLine,
      `Harbour needs either the program ${layout.binary} or, for a QML-only app, a requirement of ${LAUNCHER}.`,
      { is: 'tag', label: `Require ${LAUNCHER}`, name: 'Requires', value: LAUNCHER },
    );
  } else if (layout.entries.some(({ path }) => path === layout.binary)) {
    const message = `Harbour allows ${LAUNCHER} only for a QML-only app, and this one has the program ${layout.binary}.`;
    const isAlone = listDependencies(launcher.value).length === 1;
    collector.error('harbour-launcher', launcher.line, message, isAlone ? REMOVAL : undefined);
  } else if (build.tags(main, 'BuildArch').length === 0 && !libraryIn(layout)) {
    collector.warning(
      'harbour-noarch',
      build.nameLine,
      'Harbour wants a QML-only app to be noarch, unless it has a compiled plugin.',
      { is: 'tag', label: 'Make it noarch', name: 'BuildArch', value: 'noarch' },
    );
  }
}

const libraryIn = ({ entries, data }: Layout): FileEntry | undefined =>
  entries.find(
    ({ path }) => path.startsWith(`${data}/`) && /\.so([.*]|$)|\/lib(\/\*)?$/.test(path),
  );

function checkPrivateLibraries(build: SpecBuild, layout: Layout, collector: SpecCollector): void {
  const library = libraryIn(layout);
  if (!library || build.hasManual(build.spec.main, 'AutoProv')) return;
  if (build.defines('__provides_exclude_from', '__provides_exclude', '__find_provides')) return;
  collector.warning(
    'harbour-private-library',
    build.nameLine,
    `RPM makes the package provide each library in ${quotedSpec(library.path)}, which Harbour refuses. Exclude them, and with __requires_exclude also the app’s need of them.`,
    {
      is: 'define',
      label: 'Exclude them from Provides',
      name: '__provides_exclude_from',
      body: '^%{_datadir}/.*$',
    },
  );
}
