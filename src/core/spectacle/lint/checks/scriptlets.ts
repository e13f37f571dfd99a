// Scriptlets and triggers run on the phone, where a failure can stop an OS update.
import { findOption, type Section, type SpecLine } from '../../../rpm/spec/model.ts';
import { replacing, type SpecCollector } from '../spec-diagnostic.ts';
import type { Check, SpecBuild } from '../spec-build.ts';

const BUILD_ROOT = /%\{\??buildroot\}|%buildroot\b|\$\{RPM_BUILD_ROOT\}|\$RPM_BUILD_ROOT\b/;
/** Commands that fail when there is nothing for them to do. */
const FAILS_WHEN_IDLE =
  /^(?:\/usr)?(?:\/bin\/)?(killall|pkill|rmdir|rm(?! -\w*f| .*--force| .* -\w*f))\s/;

export const checkScriptlets: Check = (build, collector) => {
  for (const section of build.packages.flatMap((each) => build.scripts(each))) {
    const commands = build.view.body(section);
    for (const command of commands) checkBuildRoot(build, section, command, collector);
    const program = findOption(section, '-p');
    if (program?.endsWith('/ldconfig') && commands.some((each) => hasText(build, each))) {
      const message = `With -p, this %${section.name}’s commands go to ldconfig and never reach a shell.`;
      const header = build.spec.lines[section.line - 1]?.text.trimEnd() ?? '';
      const fixed = `${header.replace(`-p ${program}`, '').trimEnd()}\n${program}`;
      const edit = header.includes(`-p ${program}`)
        ? replacing(header, fixed, 'Run ldconfig from the script')
        : undefined;
      collector.error('scriptlet-program', section.line, message, edit);
    }
    if (program === undefined) checkLastCommand(section, commands, collector);
  }
};

const hasText = ({ view }: SpecBuild, line: SpecLine): boolean => view.text(line).trim() !== '';

function checkBuildRoot(
  build: SpecBuild,
  { name }: Section,
  line: SpecLine,
  collector: SpecCollector,
): void {
  if (!BUILD_ROOT.test(build.view.text(line))) return;
  const isVariable = !/%\{?\??buildroot/.test(build.view.text(line));
  const fixed = line.text.split(BUILD_ROOT).join('');
  const edit =
    fixed === line.text ? undefined : replacing(line.text, fixed, 'Remove the build root');
  if (build.isGenerated(line.line)) {
    const message = `A block opens %${name} by hand, so the commands that Spectacle writes for this line land in it, and fail on the phone. Move that scriptlet to a block “${name}”.`;
    collector.error('scriptlet-buildroot', line.line, message);
  } else if (isVariable) {
    // On the phone the variable is empty, so the path is right by chance.
    const message = `%${name} runs on the phone, where RPM_BUILD_ROOT is not set.`;
    collector.warning('scriptlet-buildroot', line.line, message, edit);
  } else {
    const message = `%${name} runs on the phone, where the build root does not exist. A scriptlet that fails can block updates, even of the OS.`;
    collector.error('scriptlet-buildroot', line.line, message, edit);
  }
}

/** A script's status is its last command's, and these two stop the transaction with it. */
function checkLastCommand(
  { name }: Section,
  commands: readonly SpecLine[],
  collector: SpecCollector,
): void {
  if (name !== 'pre' && name !== 'preun') return;
  const last = commands.filter(({ text }) => text.trim() !== 'fi').pop();
  const text = last?.text.trim() ?? '';
  const command = FAILS_WHEN_IDLE.exec(text.slice(0, 500))?.[1];
  if (!last || !command || /[|;#]|&$|\\$/.test(text)) return;
  const outcome = name === 'pre' ? 'installed' : 'removed';
  const message = `${command} fails when it finds nothing. As the last command of %${name}, that keeps the package from being ${outcome}.`;
  const edit = replacing(text, `${text} || :`, 'Ignore its failure');
  collector.warning('scriptlet-may-fail', last.line, message, edit);
}
