import type { Spec } from '../../../rpm/spec/model.ts';
import { Findings } from '../../../diagnostics/diagnostic.ts';
import type { Edit, Finding } from '../finding.ts';
import { PATH_MACROS, Subject } from '../subject.ts';
import { checkIdentity, checkRelations } from './header.ts';
import { checkLayout } from './layout.ts';
import { checkModes } from './modes.ts';
import { checkScripts } from './scripts.ts';

const CHECKS = [checkIdentity, checkRelations, checkScripts, checkLayout, checkModes];

const UNCHECKED =
  'Not checked for Harbour, since only the built package shows them: the desktop file and its permissions, QML imports, icon sizes, linked libraries, rpath, the exported main(), home paths in files, and what folders and globs hold. Run Jolla’s validator on the RPM.';

/** The spec as a build for Harbour reads it, which is not Chum's. */
export function harbourSubject(spec: Spec, isGenerated: (line: number) => boolean): Subject {
  return new Subject(spec, { ...PATH_MACROS, _with_harbour: '1' }, isGenerated);
}

/** Harbour's rules, for the main package. */
export function checkForHarbour(subject: Subject): Finding[] {
  const report = new Findings<Edit>();
  for (const check of CHECKS) check(subject, report);
  report.note('harbour-unchecked', subject.nameLine, UNCHECKED);
  return report.all.map((finding) =>
    finding.severity === 'error' && dependsOnBuild(subject.spec, finding.line)
      ? {
          ...finding,
          severity: 'warning',
          message: `${finding.message} That matters if the build for Harbour takes this branch.`,
        }
      : finding,
  );
}

/** Such a line is often there to be left out of the build for Harbour, by a macro that it sets. */
const dependsOnBuild = (spec: Spec, line: number): boolean =>
  spec.lines[line - 1]?.conditions.some((branch) => (branch.previous ?? branch).keyword === 'if') ??
  false;
