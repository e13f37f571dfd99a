// A YAML, with the spec that it has generated if there is one.
import { readSpec } from '../../rpm/spec/read.ts';
import { type Diagnostic, DiagnosticCollector } from '../../diagnostics/diagnostic.ts';
import { baseName } from '../../text/path.ts';
import { warnsOfOriginalsScripts } from '../generate/file-advice.ts';
import type { ComparedLine } from '../hand-edits/compared-lines.ts';
import { findHandEdits } from '../hand-edits/find.ts';
import type { SpecifyInput, SpecifyResult, Style } from '../specify.ts';
import { YamlEditor } from '../yaml-edit.ts';
import { firstMacroInBlock, traceBlockLines } from './block-lines.ts';
import { checkSpec, type Rules } from './check-spec.ts';
import { findAdded, findDiscarded } from './drift.ts';
import { quotedSpec } from './spec-diagnostic.ts';
import { placeInSpec } from './spec-fix.ts';
import { placeInYaml } from './yaml-fix.ts';

export interface Pair extends SpecifyInput {
  readonly yamlPath: string;
  /** In a style that has the blocks' markers. */
  readonly result: SpecifyResult;
  readonly style: Style | undefined;
  readonly baseYaml: string | undefined;
  readonly rules: Rules;
}

export interface PairDiagnostics {
  readonly yaml: Diagnostic[];
  readonly spec: Diagnostic[];
}

export function checkPlainSpec(text: string, rules: Rules): Diagnostic[] {
  const lines = text.split('\n');
  return checkSpec(readSpec(text), rules).map((diagnostic) => placeInSpec(diagnostic, lines));
}

export function checkPair(pair: Pair): PairDiagnostics {
  const { result, oldSpec, rules } = pair;
  const judged = rules.harbour ? forHarbour : (each: Diagnostic) => each;
  const found = { yaml: result.diagnostics.map(judged), spec: result.specDiagnostics.map(judged) };
  const asItStands = (): Diagnostic[] =>
    oldSpec === undefined ? [] : checkPlainSpec(oldSpec, rules);
  if (result.spec === undefined)
    return { ...found, spec: [...found.spec, ...asItStands().filter(isAboveNote)] };

  const yaml = new YamlEditor(pair.yaml);
  const [generated, old] = [result.spec.split('\n'), oldSpec?.split('\n') ?? []];
  const traced = traceBlockLines(generated, old);
  const inGenerated = checkSpec(readSpec(result.spec), rules, (line) => !traced.has(line));
  for (const diagnostic of inGenerated) {
    const { line, fix } = diagnostic;
    const oldLine = fix?.is === 'switch' ? undefined : traced.get(line);
    if (oldLine) found.spec.push(placeInSpec({ ...diagnostic, line: oldLine }, old));
    else
      found.yaml.push(
        placeInYaml(diagnostic, yaml, result.origins[line - 1], generated[line - 1] ?? ''),
      );
  }
  const own = adviseOnUse(pair, yaml, old);

  // A build without Spectacle reads the spec as it stands, so its hand edits are checked too.
  const isHandWritten = result.specDiagnostics.some(({ code }) => code === 'foreign-spec');
  const lostLines = findLostLines(pair, result.spec);
  const lost = new Set(lostLines.map(({ line }) => line));
  const told = new Set(inGenerated.map(({ message }) => message));
  const handEdits = (lost.size > 0 ? asItStands() : []).filter(
    (each) =>
      !told.has(each.message) && (isHandWritten || (lost.has(each.line) && isAboveNote(each))),
  );
  const hasDrift = !isHandWritten && oldSpec !== undefined && oldSpec.trim() !== '';
  return {
    yaml: found.yaml.concat(
      own.yaml,
      hasDrift ? findAdded(result, lostLines, generated, old, yaml, pair.baseYaml) : [],
    ),
    spec: found.spec.concat(own.spec, handEdits, hasDrift ? findDiscarded(lostLines, old) : []),
  };
}

/** The SDK builds with the original specify, so its scripts count, though our spec has none. */
function forHarbour(found: Diagnostic): Diagnostic {
  if (!warnsOfOriginalsScripts(found)) return found;
  const message = `${found.message} Harbour refuses every scriptlet. List the file’s folder instead.`;
  return { ...found, severity: 'error', code: 'harbour-spectacle-scriptlet', message };
}

/** The lines of the old spec that the new one lacks, or has elsewhere. */
function findLostLines(pair: Pair, newSpec: string): ComparedLine[] {
  const { handEdits, doubtful } = findHandEdits(pair, newSpec, {
    yamls: [pair.baseYaml ?? pair.yaml],
  });
  return [...handEdits, ...doubtful]
    .flatMap(({ old }) => old ?? [])
    .sort((a, b) => a.line - b.line);
}

/** Notes are advice on lines that Spectacle writes, and are reported in the YAML instead. */
const isAboveNote = ({ severity }: Diagnostic): boolean => severity !== 'note';

function adviseOnUse(pair: Pair, yaml: YamlEditor, old: readonly string[]): PairDiagnostics {
  const [inYaml, inOldSpec] = [new DiagnosticCollector(), new DiagnosticCollector()];
  const nameLine = yaml.lineOf('Name') ?? 1;
  const expected = `${pair.result.name}.yaml`;
  if (baseName(pair.yamlPath) !== expected && !expected.includes('%')) {
    const message = `The spec lists this file among its sources as ${quotedSpec(expected)}. Under another name, building the source package fails.`;
    inYaml.warning('yaml-file-name', nameLine, message);
  }
  const isModern = pair.style
    ? pair.style.includes('modern')
    : old.length > 1 && !old.includes('rm -rf %{buildroot}');
  if (!isModern) {
    const patches = yaml.lineOf('Patches');
    const message = `Spectacle’s own output deletes the build root and sets a default %defattr, which rpm has long done itself${patches ? ', and its %patch0 is an error from RPM 4.20 on' : ''}. The modern output does without them.`;
    inYaml.note('modern-output', patches ?? nameLine, message);
  }
  const macro = firstMacroInBlock(old);
  if (macro !== undefined) {
    const message =
      'Laituri keeps this block, but some versions of Spectacle from before 2025 empty it. The YAML’s Macros key is safe with all of them.';
    inOldSpec.note('macros-block', macro, message);
  }
  return { yaml: inYaml.all, spec: inOldSpec.all };
}
