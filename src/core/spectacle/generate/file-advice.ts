// What is doubtful in one line of %files.
import type { Diagnostic, DiagnosticCollector } from '../../diagnostics/diagnostic.ts';
import type { ListedFileKind } from './file-kinds.ts';
import { type Item, splitArch } from './package.ts';
import type { Recipe } from './recipe.ts';
import { rewrite, yamlScalar } from './yaml-source.ts';

/** Deeper folders come before those that hold them. */
const PATH_MACROS = Object.entries({
  '/usr/bin': '_bindir',
  '/usr/sbin': '_sbindir',
  '/usr/libexec': '_libexecdir',
  '/usr/lib/systemd/system': '_unitdir',
  '/usr/lib/systemd/user': '_userunitdir',
  '/usr/lib64': '_libdir',
  '/usr/lib': '_libdir',
  '/usr/include': '_includedir',
  '/usr/share/info': '_infodir',
  '/usr/share/man': '_mandir',
  '/usr/share': '_datadir',
  '/usr': '_prefix',
  '/etc/rc.d/init.d': '_initddir',
  '/etc/init.d': '_initddir',
  '/etc': '_sysconfdir',
  '/var/lib': '_sharedstatedir',
  '/var': '_localstatedir',
});

export interface FileLine extends Item {
  /** Collects the diagnostics of the file that the line is in. */
  readonly collector: DiagnosticCollector;
  /** For a line of a block, which `text` has without its indentation. */
  readonly asTyped?: string;
}

export function adviseOnPath({ text, line, span, asTyped, collector }: FileLine): void {
  const found = PATH_MACROS.find(([folder]) => `${text}/`.startsWith(`${folder}/`));
  if (!found) return;
  const [folder, name] = found;
  const macro = `%{${name}}`;
  const label = `Use ${macro}`;
  const fix =
    asTyped === undefined
      ? rewrite(span, label, yamlScalar(text.replace(folder, macro)))
      : { label, text: asTyped.replace(folder, macro) };
  const reason = name === '_libdir' ? ': it is /usr/lib64 on aarch64, and /usr/lib elsewhere' : '';
  collector.warning('literal-path', line, `Write ${macro} for ${folder}${reason}.`, fix);
}

/** Whether the line only looks as if it were of that kind. Warns of that, and of other surprises. */
export function isMistakenFor(kind: ListedFileKind, { text, line, collector }: FileLine): boolean {
  const isInfoPage = /share\/info|_infodir|_datadir\}\/info/.test(text);
  const mistake = text.startsWith('#')
    ? 'this comment for a file, and add to the spec what that file would'
    : kind === 'info' && !isInfoPage
      ? 'this for an info page, for the “.info.” in its name, and add install-info scripts'
      : kind === 'schema' && !/\.schemas?\*?$/.test(text)
        ? 'this for a GConf schema, for the “.schema” in its name, and add gconftool-2 scripts'
        : undefined;
  if (mistake)
    collector.warning('mistaken-file', line, `The original specify would take ${mistake}.`);
  else if ((kind === 'info' || kind === 'schema') && splitArch(text).prefix) {
    const sentence =
      'The scripts for this file would run on every architecture, and name it with its prefix. List it without one.';
    collector.error('mistaken-file', line, sentence);
  } else if (kind === 'library' && /share\/|_datadir|\/opt\//.test(text)) {
    const sentence =
      'This private library gets ldconfig scripts. List its folder instead to avoid them.';
    collector.warning('mistaken-file', line, sentence);
  }
  return mistake !== undefined;
}

/** Whether this warns of scripts that only the original specify adds. */
export function warnsOfOriginalsScripts({ code, message }: Diagnostic): boolean {
  return code === 'mistaken-file' && message.endsWith(' scripts.');
}

export function adviseOnUnit({ text, line, collector }: FileLine): void {
  if (/^(?:%\{_unitdir\}|\/usr\/lib\/systemd\/system)\/[^/]*\.service$/.test(text)) {
    const sentence =
      'Only services under /lib/systemd/system get scripts to stop and restart them. Write any that this one needs in blocks, and set NoSystemdService.';
    collector.warning('service-without-scripts', line, sentence);
  }
}

export function checkPythonPath({ text, line, collector }: FileLine, recipe: Recipe): void {
  if (recipe.builder !== 'python') return;
  const isNoarch = recipe.main.text('BuildArch') === 'noarch';
  const [right, wrong] = isNoarch ? ['sitelib', 'sitearch'] : ['sitearch', 'sitelib'];
  if (text.includes(`%{python_${wrong}}`) && !text.includes(`%{python_${right}}`)) {
    const sentence = `A package that is ${isNoarch ? '' : 'not '}noarch keeps its modules in %{python_${right}}.`;
    collector.error('python-path', line, sentence);
  }
}
