import { findOption, type SpecLine } from '../../rpm/spec/model.ts';
import {
  type Builder,
  BUILDERS,
  type ConfigureStep,
  isCommand,
  optionsOf,
  readConfigure,
} from './builders.ts';
import { splitDependencies } from './dependencies.ts';
import type { Draft } from './draft.ts';
import { isUnconditional, type SourceSpec } from './source-spec.ts';
import { linesOf, plainCommand, readStatements, type Statement } from './statements.ts';

export const DELETES_BUILD_ROOT = /^rm -(rf|fr) %\{buildroot\}\/?$/;
const DESKTOP_INSTALL =
  /^desktop-file-install --delete-original --dir (%\{buildroot\}%\{_datadir\}\/applications) \1\/\*\.desktop$/;

export interface BuildOptions {
  readonly parsesBuilder: boolean;
  /** This field and those below it tell which steps Spectacle adds for the listed files. */
  readonly hasStatic: boolean;
  readonly hasDesktopFile: boolean;
}

class Script {
  readonly statements: Statement[];
  private rest: SpecLine[];

  constructor(
    private readonly source: SourceSpec,
    private readonly name: string,
  ) {
    ({ statements: this.statements, rest: this.rest } = readStatements(
      source.take(source.sectionsNamed(name)),
    ));
  }

  /** Removes the last statement if it is that command. Its remarks stay. */
  takeLast(pattern: RegExp): Statement | undefined {
    const last = this.statements[this.statements.length - 1];
    if (!last || !isCommand(last, pattern)) return undefined;
    this.rest = [...last.remarks, ...this.rest];
    return this.statements.pop();
  }

  /** Puts what surrounds the statements from `start` up to `end` into the two blocks. */
  fill(draft: Draft, start = 0, end = 0): void {
    const { source, statements, name } = this;
    const remarks = statements.slice(start, end).flatMap((each) => each.remarks);
    draft.setBlock(
      `${name} pre`,
      source.excerpt([...linesOf(statements.slice(0, start)), ...remarks]),
    );
    draft.setBlock(
      `${name} post`,
      source.excerpt([...linesOf(statements.slice(end)), ...this.rest]),
    );
  }
}

/** Converts `%build`, `%install`, `%check` and `%clean`. */
export function convertBuild(source: SourceSpec, draft: Draft, facts: BuildOptions): void {
  const [build, install] = [new Script(source, 'build'), new Script(source, 'install')];
  const [first] = install.statements;
  if (first && isCommand(first, DELETES_BUILD_ROOT))
    install.statements[0] = { ...first, lines: [], text: '' };
  const set = (key: string, text: string, at: number): void =>
    void draft.main.texts.set(key, { text, line: build.statements[at]?.first.line ?? 1 });
  const setConfigure = (step: ConfigureStep | undefined, at: number): void => {
    set('Configure', step?.name ?? 'none', at);
    for (const option of step?.options ?? []) draft.main.add('ConfigOptions', option);
  };

  convertInstallEnd(source, draft, install, facts);
  const found = facts.parsesBuilder ? findBuilder(build.statements, install.statements) : undefined;
  if (found) {
    const { builder, buildAt, installAt } = found;
    const before = build.statements[buildAt - 1];
    const step = builder.configures ? readConfigure(before, facts.hasStatic) : undefined;
    set('Builder', builder.name, buildAt);
    if (builder.configures) setConfigure(step, buildAt - 1);
    if (builder.qmake)
      for (const item of optionsOf(before, builder.qmake) ?? [])
        draft.main.add('QMakeOptions', item);
    build.fill(
      draft,
      buildAt - Number(step !== undefined || builder.qmake !== undefined),
      buildAt + 1,
    );
    install.fill(draft, installAt, installAt + 1);
  } else {
    const at = build.statements.findIndex(
      (each) => facts.parsesBuilder && readConfigure(each, facts.hasStatic),
    );
    set('Builder', 'none', 0);
    setConfigure(readConfigure(build.statements[at], facts.hasStatic), at);
    build.fill(draft, Math.max(at, 0), at + 1);
    install.fill(draft);
    const line = build.statements[0]?.first.line;
    if (facts.parsesBuilder && line !== undefined) {
      const message =
        'No Builder runs just these commands, so they are in the blocks of %build and %install.';
      source.collector.note('convert-block', line, message);
    }
  }
  convertCheckAndClean(source, draft);
}

function findBuilder(
  build: readonly Statement[],
  install: readonly Statement[],
): { builder: Builder; buildAt: number; installAt: number } | undefined {
  for (const builder of BUILDERS) {
    const installAt = install.findIndex((each) => isCommand(each, builder.install));
    const buildAt = build.findIndex(
      (each, at) =>
        isCommand(each, builder.build) &&
        (!builder.qmake || optionsOf(build[at - 1], builder.qmake)),
    );
    if (buildAt >= 0 && installAt >= 0) return { builder, buildAt, installAt };
  }
  return undefined;
}

/** Spectacle ends `%install` with the desktop files and then `%find_lang`. */
function convertInstallEnd(
  source: SourceSpec,
  { main }: Draft,
  install: Script,
  facts: BuildOptions,
): void {
  const list = source.spec.main.files.map((section) => findOption(section, '-f'))[0] ?? '';
  const last = plainCommand(install.statements[install.statements.length - 1]?.text ?? '');
  const [, name = '', ...options] = last.split(' ');
  const isListed = list === `${name}.lang` && main.texts.get('FilesInput')?.text === list;
  const line =
    isListed && facts.parsesBuilder ? install.takeLast(/^%find_lang /)?.first.line : undefined;
  if (line !== undefined) {
    main.texts.delete('FilesInput');
    main.texts.set('LocaleName', { text: name, line });
    if (options.length > 0) main.texts.set('LocaleOptions', { text: options.join(' '), line });
  }
  const hasTool = source.spec.main.tags.some(
    (tag) =>
      tag.name === 'BuildRequires' &&
      splitDependencies(tag.value).includes('desktop-file-utils') &&
      isUnconditional(tag),
  );
  if (
    facts.hasDesktopFile &&
    !(facts.parsesBuilder && hasTool && install.takeLast(DESKTOP_INSTALL))
  )
    main.flags.set('NoDesktop', true);
}

function convertCheckAndClean(source: SourceSpec, draft: Draft): void {
  // Spectacle would fill an empty block with "make check".
  const check = source.take(source.sectionsNamed('check'));
  if (check.some(({ role }) => role !== 'blank')) {
    draft.main.flags.set('Check', true);
    draft.setBlock('check', source.excerpt(check));
  }
  for (const section of source.sectionsNamed('clean')) {
    const { statements } = readStatements(source.whole(section).slice(1));
    if (!statements.every((each) => isCommand(each, DELETES_BUILD_ROOT))) continue;
    source.take([section]);
    source.collector.note(
      'convert-dropped',
      section.line,
      '%clean is left out, as rpm does the same by itself.',
    );
  }
}
