// The commands that each value of the Builder key stands for.

const JOBS = '%{?_smp_mflags}';
const MAKE = `make ${JOBS}`;

export const QMAKE_COMMANDS: ReadonlyMap<string, string> = new Map([
  ['qmake', '%qmake'],
  ['qmake5', '%qmake5'],
  ['qtc', '%qtc_qmake'],
  ['qtc5', '%qtc_qmake5'],
]);

interface Builder {
  /** Whether the builder runs without a Configure step. */
  readonly isWhole?: true;
  readonly build?: string;
  readonly install?: string;
  readonly check?: string;
}

const perlEither = (withMakefile: string, withBuild: string): string =>
  `if test -f Makefile.PL; then\n${withMakefile}\nelse\n${withBuild}\nfi`;
export const MAKE_CHECK = 'make check';
const PERL_CHECK = perlEither('make test', './Build test');
/** What fills a `check` block that the old spec does not have. */
export const DEFAULT_CHECKS = [MAKE_CHECK, PERL_CHECK];
const PERL: Builder = {
  isWhole: true,
  build: perlEither(
    `%{__perl} Makefile.PL INSTALLDIRS=vendor\n${MAKE}`,
    '%{__perl} Build.PL  --installdirs vendor\n./Build',
  ),
  install: [
    perlEither(
      'make pure_install PERL_INSTALL_ROOT=%{buildroot}',
      './Build install --installdirs vendor',
    ),
    "find %{buildroot} -type f -name .packlist -exec rm -f {} ';'",
    "find %{buildroot} -depth -type d -exec rmdir {} 2>/dev/null ';'",
    "find %{buildroot} -type f -name '*.bs' -empty -exec rm -f {} ';'",
    '%{_fixperms} %{buildroot}/*',
  ].join('\n'),
  check: PERL_CHECK,
};
const PYTHON: Builder = { isWhole: true, build: '%{py3_build}', install: '%{py3_install}' };
export const BUILDER_COMMANDS: ReadonlyMap<string, Builder> = new Map<string, Builder>([
  ['make', { build: MAKE, install: '%make_install' }],
  ['cmake', { build: MAKE, install: '%make_install' }],
  ['single-make', { build: 'make', install: '%make_install' }],
  ['qmake', { build: MAKE, install: '%qmake_install' }],
  ['qmake5', { build: MAKE, install: '%qmake5_install' }],
  ['qtc', { build: `%qtc_make ${JOBS}`, install: '%qmake_install' }],
  ['qtc5', { build: `%qtc_make ${JOBS}`, install: '%qmake5_install' }],
  ['python', PYTHON],
  ['python3', PYTHON],
  ['perl', PERL],
  ['none', {}],
  ['no-make', {}],
  ['no-builder', {}],
]);
