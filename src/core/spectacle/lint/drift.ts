// How a spec differs from what its YAML generates now.
import { type Diagnostic, DiagnosticCollector } from '../../diagnostics/diagnostic.ts';
import { counted } from '../../text/format.ts';
import { append } from '../../text/multimap.ts';
import { type ComparedLine, wordsOf } from '../hand-edits/compared-lines.ts';
import type { SpecifyResult } from '../specify.ts';
import type { YamlEditor } from '../yaml-edit.ts';
import { type SpecDiagnostic, quotedSpec, replacing } from './spec-diagnostic.ts';
import { placeInYaml } from './yaml-fix.ts';

const SINGLE_TAG = /^(Name|Summary|Version|Release|Epoch|Group|License|URL|BuildArch): (.*)/;

function describe(texts: readonly string[]): string {
  const more = texts.length > 1 ? ` and ${counted(texts.length - 1, 'more line')}` : '';
  return quotedSpec(wordsOf(texts[0] ?? '')) + more;
}

/** At the old spec's lines: one warning for each run of lines that regenerating discards. */
export function findDiscarded(lost: readonly ComparedLine[], old: readonly string[]): Diagnostic[] {
  const runs = new Map<number, string[]>();
  let [first, last] = [0, 0];
  for (const { line, text } of lost) {
    if (last === 0 || old.slice(last, line - 1).some((each) => each.trim() !== '')) first = line;
    append(runs, first, text);
    last = line;
  }
  const found = new DiagnosticCollector();
  for (const [line, texts] of runs) {
    const message = `Regenerating discards ${describe(texts)}. What should stay belongs in the YAML or in a block.`;
    found.warning('drift-discarded', line, message);
  }
  return found.all;
}

/**
 * At the YAML's lines: what regenerating adds. With `baseYaml`, lines edited since then are left
 * out, as no spec could have them yet.
 */
export function findAdded(
  { origins }: SpecifyResult,
  lostLines: readonly ComparedLine[],
  generated: readonly string[],
  old: readonly string[],
  yaml: YamlEditor,
  baseYaml: string | undefined,
): Diagnostic[] {
  const counts = new Map<string, number>();
  for (const words of old.map(wordsOf)) counts.set(words, (counts.get(words) ?? 0) + 1);
  const base = baseYaml === undefined ? undefined : new Set(baseYaml.split('\n'));
  const added = new Map<number, string[]>();
  for (const [at, text] of generated.entries()) {
    const [words, origin] = [wordsOf(text), origins[at]];
    const left = counts.get(words) ?? 0;
    counts.set(words, left - 1);
    if (left > 0 || words === '' || origin === undefined) continue;
    if (base?.has(yaml.lines[origin - 1] ?? '') !== false) append(added, origin, words);
  }

  const mainEnd = old.findIndex((text) => text.startsWith('%description'));
  const inSpec = new Map(
    lostLines.flatMap(({ line, text }) => {
      const [, tag, value = ''] = SINGLE_TAG.exec(wordsOf(text)) ?? [];
      return tag && line <= mainEnd ? [[tag, value] as const] : [];
    }),
  );
  const found = new DiagnosticCollector();
  for (const [line, texts] of added) {
    const [, tag = '', value = ''] = SINGLE_TAG.exec(texts[0] ?? '') ?? [];
    const other = yaml.lineOf(tag) === line ? inSpec.get(tag) : undefined;
    const diagnostic: SpecDiagnostic = {
      severity: 'warning',
      code: 'drift-added',
      line,
      message:
        other === undefined
          ? `The spec lacks ${describe(texts)}, which regenerating adds.`
          : `The spec has the ${tag} ${quotedSpec(other)}, which regenerating changes to ${quotedSpec(value)}.`,
      fix: other === undefined ? other : replacing(value, other, `Take the spec’s ${tag}`),
    };
    found.add(placeInYaml(diagnostic, yaml, line, ''));
  }
  return found.all;
}
