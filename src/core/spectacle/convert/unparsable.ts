import { BuildView } from '../../rpm/spec/build-view.ts';
import { architectureMacros } from '../../rpm/spec/macros.ts';
import type { Spec } from '../../rpm/spec/model.ts';
import type { Diagnostic, DiagnosticCollector } from '../../diagnostics/diagnostic.ts';
import { checkSpec } from '../lint/check-spec.ts';
import { quotedSpec } from '../lint/spec-diagnostic.ts';
import { resolve } from './facts.ts';

/** The checks' errors for which rpm does not read a spec at all. */
const REFUSED =
  /^(?:spec-|missing-(?:tag|description|source)|(?:unknown|empty|repeated)-tag|tag-value|dependency-syntax|repeated-section)/;
/** The checks pass over a macro from outside the spec, but these are known to give no tag. */
const NO_TAG =
  /^\s*%\{?(?:buildroot|(?:auto)?setup|patch\d*|configure|[cq]?make\d?(?:_build|_install)?|defattr|doc|license)\b/;

function refusalsOf(spec: Spec): Diagnostic<unknown>[] {
  // Some errors show only once macros are expanded and conditionals decided.
  const built = resolve(spec, new BuildView(spec, architectureMacros('aarch64')));
  const found = [spec, built].flatMap((each) => checkSpec(each, { harbour: false }));
  const strays = built.packages
    .flatMap(({ preamble }) => preamble.body)
    .filter(({ role, text }) => role === 'body' && NO_TAG.test(text))
    .map(
      ({ line }) =>
        ({
          severity: 'error',
          code: 'spec-syntax',
          line,
          message: 'rpm takes only tags before the first section of a package.',
        }) as const,
    );
  return [
    ...found.filter(({ severity, code }) => severity === 'error' && REFUSED.test(code)),
    ...strays,
  ];
}

/** An error that the new spec has from the `input` is reported at its line in the input. */
export function reportUnparsable(result: Spec, collector: DiagnosticCollector, input?: Spec): void {
  const problems = refusalsOf(result);
  const inherited = problems.length > 0 && input ? refusalsOf(input) : [];
  const lines = new Map(inherited.map(({ message, line }) => [message, line]));
  for (const { code, message, line } of new Map(
    problems.map((each) => [each.message, each]),
  ).values()) {
    const own = lines.get(message);
    const text = quotedSpec(result.lines[line - 1]?.text ?? '');
    if (own !== undefined) collector.error(code, own, message);
    else collector.error(code, 1, `rpm could not read the new spec, at ${text}. ${message}`);
  }
}
