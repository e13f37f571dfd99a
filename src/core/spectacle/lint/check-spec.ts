import type { Day } from '../../rpm/changes/date.ts';
import type { Spec } from '../../rpm/spec/model.ts';
import { countWords, MAX_WORDS } from '../../rpm/spec/words.ts';
import { DiagnosticCollector } from '../../diagnostics/diagnostic.ts';
import { formatCount } from '../../text/format.ts';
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
import type { SpecDiagnostic } from './spec-diagnostic.ts';
import { checkForHarbour, harbourBuild } from './harbour/profile.ts';
import { type Check, PATH_MACROS, SpecBuild } from './spec-build.ts';

/** Far more than people write. It keeps the checks quick. */
const MAX_LINES = 20_000;

const CHECKS: readonly Check[] = [
  checkTags,
  checkDependencySyntax,
  checkLibraryRequirements,
  checkRepeatedSections,
  checkComments,
  checkSources,
  checkScriptlets,
  checkPaths,
  checkObsoleteLines,
  checkPayload,
  checkPlaceholders,
  checkArchitectures,
];

export interface Rules {
  /** Adds the rules of Jolla's store, as far as text can show them. */
  readonly harbour: boolean;
  /** Without it, no date of a changelog is in the future. */
  readonly today?: Day | undefined;
}

/** All that Laituri's own checks find in a spec, at the spec's lines. */
export function checkSpec(
  spec: Spec,
  { harbour, today }: Rules,
  isGenerated: (line: number) => boolean = () => false,
): SpecDiagnostic[] {
  const structure = spec.diagnostics.map((each) => ({ ...each, fix: undefined }));
  // Nothing else can be trusted in a spec that was not read whole.
  if (structure.some(({ code }) => code === 'spec-too-large' || code === 'spec-macro-limit'))
    return structure;
  const collector = new DiagnosticCollector<SpecDiagnostic>();
  const pastLimit = (limit: string): SpecDiagnostic[] => {
    const message = `This spec is over the limit of ${limit}, so only its structure is checked.`;
    collector.warning('too-long-to-check', 1, message);
    return [...structure, ...collector.all];
  };
  if (spec.lines.length > MAX_LINES) return pastLimit(`${formatCount(MAX_LINES)} lines`);
  // With these unknown, the lines for Chum are checked as well as those for other builds.
  const build = new SpecBuild(spec, { ...PATH_MACROS, vendor: null, _chum: null }, isGenerated);
  const forHarbour = harbour ? harbourBuild(spec, isGenerated) : undefined;
  if ([build, forHarbour].some((each) => each && countWords(spec, each.view) > MAX_WORDS))
    return pastLimit(`${formatCount(MAX_WORDS)} words`);

  for (const check of CHECKS) check(build, collector);
  checkChangelog(build, collector, today);
  return [...structure, ...collector.all, ...(forHarbour ? checkForHarbour(forHarbour) : [])];
}
