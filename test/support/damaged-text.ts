import fc from 'fast-check';

/** For a property that runs a whole checker each time. `RUNS` still scales it. */
export const FEWER_RUNS = { numRuns: Math.ceil((fc.readConfigureGlobal().numRuns ?? 100) / 4) };

/** What has a meaning to YAML, rpm or an ini file, and what editors leave behind. */
const SCRAPS = [
  ...Array.from('\n\n\t :-#%{}()[]"\'\\|>&*!?,;=<~@/\r\0\u00a0\u2028\ufeffä'),
  ...['\n  ', '\n- ', ': ', '&a ', '*a', '<<: ', '---\n', '%{', '%%', '%{?', '\\\n', '%{nil}'],
  ...['\n%if 0\n', '\n%else\n', '\n%endif\n', '\n# >> files\n', '\n# << files\n'],
  ...['constructor', '__proto__', '$&'],
];

/** One of the samples after a few slips: scraps typed in, and text cut or copied from any of them. */
export function damaged(...samples: string[]): fc.Arbitrary<string> {
  const lines = samples.flatMap((sample) => sample.split('\n')).map((line) => `${line}\n`);
  const place = fc.noBias(fc.nat());
  const typo = fc.tuple(place, fc.nat(3), fc.constantFrom('', ...SCRAPS));
  const pasted = fc.tuple(place, fc.nat(1), fc.constantFrom('', ...lines));
  return fc
    .tuple(
      fc.constantFrom(...samples),
      fc.array(pasted, { maxLength: 4 }),
      fc.array(typo, { maxLength: 3 }),
    )
    .map(([sample, pastes, typos]) => {
      const own = sample.split(/(?<=\n)/);
      for (const [at, cut, line] of pastes) own.splice(at % (own.length + 1), cut, line);
      return typos.reduce((text, [anywhere, cut, scrap]) => {
        const at = anywhere % (text.length + 1);
        return text.slice(0, at) + scrap + text.slice(at + cut);
      }, own.join(''));
    });
}

/** Those of the diagnostics that point at no line of the text, or that have no sentence. */
export function misplaced<T extends { line: number; message: string }>(
  diagnostics: readonly T[],
  text: string,
): T[] {
  const count = text.split(/\r\n?|\n/).length;
  return diagnostics.filter(
    ({ line, message }) => !(line >= 1 && line <= count) || /^$|undefined|\[object/.test(message),
  );
}
