import type { Spec } from '../../../rpm/spec/model.ts';
import { DiagnosticCollector } from '../../../diagnostics/diagnostic.ts';
import type { SpecDiagnostic } from '../spec-diagnostic.ts';
import { PATH_MACROS, SpecBuild } from '../spec-build.ts';
import { checkIdentity, checkRelations } from './header.ts';
import { checkLayout } from './layout.ts';
import { checkModes } from './modes.ts';
import { checkScripts } from './scripts.ts';

const CHECKS = [checkIdentity, checkRelations, checkScripts, checkLayout, checkModes];

const UNCHECKED =
  'Not checked for Harbour, since only the built package shows them: the desktop file and its permissions, QML imports, icon sizes, linked libraries, rpath, the exported main(), home paths in files, and what folders and globs hold. Run Jolla’s validator on the RPM.';

/** The spec as a build for Harbour reads it, which is not Chum's. */
export function harbourBuild(spec: Spec, isGenerated: (line: number) => boolean): SpecBuild {
  return new SpecBuild(spec, { ...PATH_MACROS, _with_harbour: '1' }, isGenerated);
}

/** Harbour's rules, for the main package. */
export function checkForHarbour(build: SpecBuild): SpecDiagnostic[] {
  const collector = new DiagnosticCollector<SpecDiagnostic>();
  for (const check of CHECKS) check(build, collector);
  collector.note('harbour-unchecked', build.nameLine, UNCHECKED);
  return collector.all.map((diagnostic) =>
    diagnostic.severity === 'error' && dependsOnBuild(build.spec, diagnostic.line)
      ? {
          ...diagnostic,
          severity: 'warning',
          message: `${diagnostic.message} That matters if the build for Harbour takes this branch.`,
        }
      : diagnostic,
  );
}

/**
 * A line under a condition is often meant to be left out of the Harbour build, by a macro that this
 * build sets.
 */
const dependsOnBuild = (spec: Spec, line: number): boolean =>
  spec.lines[line - 1]?.conditions.some((branch) => (branch.previous ?? branch).keyword === 'if') ??
  false;
