import { describe, expect, it } from 'vitest';
import { HEAD } from '../../../test/support/spectacle-samples.mjs';
import { specify } from '../../core/spectacle/specify.ts';
import { toPlainSpec } from './conversions.ts';
import { carrierOf, withDiscarded, withSpecOnDisk } from './hand-edits.ts';
import { withText } from './project.ts';
import { markSaved } from './saving.ts';
import { analyse } from './analysis.ts';

const YAML = `${HEAD}Requires:
  - moon
  - sun >= 2
Files:
  - /opt/tide
  - /opt/tide.h
AutoSubPackages: [devel]
`;
const SPEC = specify({ yaml: YAML }).spec;
const WITHOUT_MOON = SPEC.replace('Requires:   moon\n', '');
const inBlock = (spec, name, line) => spec.replace(`# << ${name}\n`, `${line}\n$&`);
const opened = (spec) => ({
  id: 'a',
  changedAt: 0,
  yaml: { path: 'tide.yaml', text: YAML, saved: YAML },
  spec: { path: 'tide.spec', text: spec, saved: spec },
});
const backsUp = (project) => analyse(project).outputs.some(({ needsBackup }) => needsBackup);

describe('carrying over', () => {
  function carried(spec) {
    const project = opened(spec);
    expect(analyse(project).handEdits).toHaveLength(1);
    const result = carrierOf(project)(analyse(project).handEdits[0]);
    if (result) expect([analyse(result).handEdits, backsUp(result)]).toEqual([[], false]);
    return result;
  }

  it.each([
    ['Requires:   moon\n', '', '  - moon\n', ''],
    ['URL:', 'Requires: mars\n$&', '  - moon', '  - mars\n$&'],
    ['sun >= 2', 'sun >= 3', 'sun >= 2', 'sun >= 3'],
    ['1.10', '1.12', '1.10', '1.12'],
    ['/opt/tide.h\n', '$&%doc README\n', 'tide.h\n', "$&  - '%doc README'\n"],
  ])('makes the change of %j to %j in the YAML', (from, to, inYaml, wanted) => {
    expect(carried(SPEC.replace(from, to)).yaml.text).toBe(YAML.replace(inYaml, wanted));
  });

  it('moves a file into the block of a package that the YAML lists none for', () => {
    const project = carried(
      SPEC.replace('/opt/tide.h\n', '').replace('# >> files devel', '/opt/tide.h\n$&'),
    );
    expect(project.yaml.text).toBe(YAML.replace('  - /opt/tide.h\n', ''));
    expect(analyse(project).spec.text).toContain('# >> files devel\n/opt/tide.h\n# << files devel');
  });

  it('leaves a command to the user, who may type it into a block', () => {
    const project = opened(SPEC.replace('%make_install\n', '$&rm junk\n'));
    expect(carried(project.spec.text)).toBeUndefined();
    expect(
      analyse(withText(project, 'spec', inBlock(SPEC, 'install post', 'rm junk'))).handEdits,
    ).toEqual([]);
  });

  it('does not take a line out of its conditional', () => {
    const project = opened(SPEC.replace('URL:', '%if 0%{?a}\nRequires: mars\n%endif\n$&'));
    expect(analyse(project).handEdits.map(carrierOf(project))).toEqual([
      undefined,
      undefined,
      undefined,
    ]);
  });
});

it('keeps an edit discarded while the YAML changes, and makes a backup for it', () => {
  const project = opened(WITHOUT_MOON);
  const later = withText(
    withDiscarded(project, analyse(project).handEdits),
    'yaml',
    `${YAML}Check: yes\n`,
  );
  expect([analyse(later).handEdits, backsUp(later)]).toEqual([[], true]);
});

it('makes a backup for a block that is removed, and none for one that is edited', () => {
  const project = opened(`${inBlock(SPEC, 'setup', 'a')}# >> posttrans\nb\n# << posttrans\n`);
  expect(backsUp(withText(project, 'spec', inBlock(SPEC, 'setup', 'a')))).toBe(true);
  expect(backsUp(withText(opened(inBlock(SPEC, 'setup', 'a')), 'spec', SPEC))).toBe(false);
});

it('does not leave Spectacle without a hand edit', () => {
  expect(() => toPlainSpec(opened(WITHOUT_MOON))).toThrow('would lack the hand edits');
});

it('still knows a hand edit from a change of the YAML after saving a YAML with an error', () => {
  const broken = withText(opened(WITHOUT_MOON), 'yaml', `${YAML}Provides: [a]\nOops: b\n`);
  const fixed = withText(markSaved(broken, broken, {}), 'yaml', `${YAML}Provides: [a]\n`);
  expect(analyse(fixed).handEdits.map(({ next }) => next.words)).toEqual(['Requires: moon']);
});

describe('a spec that changes on the disk', () => {
  const project = withText(opened(SPEC), 'spec', inBlock(SPEC, 'setup', 'here'));

  it('gives its blocks to the draft, which keeps its own', () => {
    const merged = withSpecOnDisk(project, inBlock(SPEC, 'build pre', 'there'));
    expect(analyse(merged).spec.text).toBe(
      inBlock(inBlock(SPEC, 'setup', 'here'), 'build pre', 'there'),
    );
  });

  it('stops the saving if a block has changed on both sides', () => {
    expect(() => withSpecOnDisk(project, inBlock(SPEC, 'setup', 'there'))).toThrow(
      'the block “setup” of tide.spec was changed both here and on the disk',
    );
  });
});
