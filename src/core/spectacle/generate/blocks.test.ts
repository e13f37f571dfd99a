import fc from 'fast-check';
import { expect, it } from 'vitest';
import { damaged, misplaced } from '../../../../test/support/damaged-text.ts';
import { HEAD, TYPICAL_YAML } from '../../../../test/support/spectacle-samples.mjs';
import { hasError } from '../../diagnostics/diagnostic.ts';
import { findHandEdits } from '../hand-edits/find.ts';
import { specify } from '../specify.ts';

it('keeps any lines of any blocks, and lists every other line that it drops', () => {
  const names = ['macros', 'macros2', 'setup', 'build pre', 'install post', 'post', 'files'];
  const line = fc.string().map((text) => `${text.replace('#', '')}.`);
  const blocks = fc.uniqueArray(
    fc.tuple(fc.constantFrom(...names), fc.array(line, { minLength: 1 })),
    {
      selector: ([name]) => name,
    },
  );
  fc.assert(
    fc.property(blocks, (each) => {
      const texts = each.map(
        ([name, lines]) => `# >> ${name}\n${lines.join('\n')}\n# << ${name}\n`,
      );
      const oldSpec = texts.map((text, at) => `Edit ${at}\n${text}`).join('');
      const { spec } = specify({ yaml: HEAD, oldSpec });
      for (const text of texts) expect(spec).toContain(text);
      const { handEdits } = findHandEdits({ yaml: HEAD, oldSpec }, spec, {});
      expect(handEdits.flatMap(({ old }) => old?.text.match(/^Edit.*/) ?? [])).toEqual(
        texts.map((_, at) => `Edit ${at}`),
      );
    }),
  );
});

it('gives an error at a line of a damaged old spec, or else a spec that then stays as it is', () => {
  const yaml = TYPICAL_YAML;
  fc.assert(
    fc.property(damaged(specify({ yaml }).spec), (oldSpec) => {
      const { spec, specDiagnostics } = specify({ yaml, oldSpec });
      expect(misplaced(specDiagnostics, oldSpec)).toEqual([]);
      expect(hasError(specDiagnostics)).toBe(spec === undefined);
      if (spec) expect(specify({ yaml, oldSpec: spec })).toMatchObject({ spec });
    }),
  );
});

it('numbers the patches of any series.conf in order, whatever stands between them', () => {
  const name = fc.stringMatching(/^[a-z0-9][\w.-]{0,9}$/);
  const before = fc.constantFrom('', ' ', '\t', '\n', '# Why\n', '\r\n#\r\n');
  fc.assert(
    fc.property(fc.array(fc.tuple(before, name)), (rows) => {
      const series = rows.map((row) => row.join('')).join(' \r\n');
      expect(specify({ yaml: HEAD, series }).spec.match(/^Patch.*/gm) ?? []).toEqual(
        rows.map(([, file], at) => `Patch${at}:     ${file}`),
      );
    }),
  );
});
