import fc from 'fast-check';
import { expect, it } from 'vitest';
import { damaged, FEWER_RUNS, misplaced } from '../../../../test/support/damaged-text.ts';
import { AWKWARD_SPECS, SILICA_APP, specWith } from '../../../../test/support/spec-samples.ts';
import { TYPICAL_YAML } from '../../../../test/support/spectacle-samples.mjs';
import { BuildView } from '../../rpm/spec/build-view.ts';
import { readSpec } from '../../rpm/spec/read.ts';
import { specify } from '../specify.ts';
import { readFileList } from './file-list.ts';
import { checkProject } from './project.ts';

const check = (files: Record<string, string>) =>
  checkProject(
    Object.entries(files).map(([path, text]) => ({ path, text })),
    { harbour: true },
  );

it('places each diagnostic of a damaged spec on a line of it, however the file was saved', () => {
  fc.assert(
    fc.property(damaged(SILICA_APP, specWith({}), ...Object.values(AWKWARD_SPECS)), (text) => {
      const found = check({ 'a.spec': text }).get('a.spec');
      expect(misplaced(found, text)).toEqual([]);
      const fromWindows = `\ufeff${text.replace(/^\ufeff/, '').replace(/\r\n?|\n/g, '\r\n')}`;
      if (!/^\ufeff\ufeff/.test(text))
        expect(check({ 'a.spec': fromWindows }).get('a.spec')).toEqual(found);
    }),
    FEWER_RUNS,
  );
});

it('places each diagnostic of a damaged YAML, its spec and its series.conf on a line of them', () => {
  const { spec } = specify({ yaml: TYPICAL_YAML });
  const project = fc.record({
    'harbour-tide.yaml': fc.oneof(fc.constant(TYPICAL_YAML), damaged(TYPICAL_YAML)),
    'harbour-tide.spec': damaged(spec),
    'series.conf': damaged('# Why\na.patch\nb.patch -p0\n'),
  });
  fc.assert(
    fc.property(project, (files) => {
      for (const [path, found] of check(files)) expect(misplaced(found, files[path])).toEqual([]);
    }),
    FEWER_RUNS,
  );
});

it('reads back every path and mark of a line of %files', () => {
  const path = fc.stringMatching(/^(\/[a-z*. ]{0,5}[a-z]){1,3}$/);
  const marks = fc.shuffledSubarray(['dir', 'ghost', 'doc', 'license', 'config(noreplace)']);
  fc.assert(
    fc.property(marks, fc.array(path, { maxLength: 30, size: 'max' }), (written, paths) => {
      const words = paths.map((each) => (each.includes(' ') ? `"${each}"` : each));
      const spec = readSpec(
        `License: MIT\n%files\n${[...written.map((mark) => `%${mark}`), ...words].join(' ')}`,
      );
      const entries = readFileList(spec.main.files[0], new BuildView(spec));
      const names = written.map((mark) => mark.split('(')[0]);
      expect(entries.map((each) => [each.path, [...each.marks]])).toEqual(
        paths.map((each) => [each, names]),
      );
    }),
  );
});
