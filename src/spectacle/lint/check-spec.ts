import type { Spec } from '../../rpm/spec/model.ts';
import { checkChangelog } from './checks/changelog.ts';
import {
  checkArchitectures,
  checkObsoleteLines,
  checkPayload,
  checkPlaceholders,
} from './checks/offers.ts';
import { checkPaths } from './checks/paths.ts';
import { checkDependencySyntax, checkLibraryRequirements } from './checks/requirements.ts';
import { checkScriptlets } from './checks/scriptlets.ts';
import { checkComments, checkRepeatedSections } from './checks/sections.ts';
import { checkSources } from './checks/sources.ts';
import { checkTags } from './checks/tags.ts';
import { type Finding, Report } from './finding.ts';
import { checkForHarbour } from './harbour/profile.ts';
import { type Check, PATH_MACROS, Subject } from './subject.ts';

/** Far more than people write. It keeps the checks quick. */
const MAX_LINES = 20_000;

const CHECKS: readonly Check[] = [
  checkTags,
  checkDependencySyntax,
  checkLibraryRequirements,
  checkRepeatedSections,
  checkComments,
  checkChangelog,
  checkSources,
  checkScriptlets,
  checkPaths,
  checkObsoleteLines,
  checkPayload,
  checkPlaceholders,
  checkArchitectures,
];

/** All that Laituri's own checks find in a spec, at the spec's lines. */
export function checkSpec(
  spec: Spec,
  harbour: boolean,
  isGenerated: (line: number) => boolean = () => false,
): Finding[] {
  // Nothing else can be trusted in a spec that was not read whole.
  if (spec.diagnostics.some(({ code }) => code === 'spec-too-large' || code === 'spec-macro-limit'))
    return [...spec.diagnostics];
  const report = new Report();
  if (spec.lines.length > MAX_LINES) {
    const message =
      'This spec is over the limit of 20,000 lines, so only its structure is checked.';
    report.warning('too-long-to-check', MAX_LINES + 1, message);
    return [...spec.diagnostics, ...report.all];
  }
  // With these unknown, the lines for Chum are checked as well as those for other builds.
  const subject = new Subject(spec, { ...PATH_MACROS, vendor: null, _chum: null }, isGenerated);
  for (const check of CHECKS) check(subject, report);
  return [
    ...spec.diagnostics,
    ...report.all,
    ...(harbour ? checkForHarbour(spec, isGenerated) : []),
  ];
}
