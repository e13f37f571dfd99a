import { expect, it, vi } from 'vitest';
import { checkProject } from '../../core/spectacle/lint/project.ts';
import { specify } from '../../core/spectacle/specify.ts';
import { TEMPLATES } from '../../core/spectacle/templates.ts';
import { analyse } from './analysis.ts';

vi.mock('../../core/spectacle/specify.ts', { spy: true });

const projects = TEMPLATES.flatMap((template) => {
  const [yaml] = template.files('tide', new Date(0));
  const spec = specify({ yaml: yaml.text }).spec;
  const opened = (text) => ({ path: 'rpm/tide.spec', text, saved: text });
  const inBlock = spec.replace('# >> install post\n', '$&cp a /usr/lib/a\n');
  return Object.entries({
    'a new draft': { yaml },
    'a faulty block': { yaml, spec: opened(inBlock) },
    'a hand edit': { yaml, spec: opened(inBlock.replace('License:', 'Requires: moon\n$&')) },
    'a changed YAML': {
      yaml: { ...yaml, text: `${yaml.text}Epoch: 1\nObsoletes: [old]\n`, saved: yaml.text },
      spec: opened(inBlock),
    },
  }).map(([name, project]) => [`${name} of ${template.title}`, project]);
});

it.each(projects)(
  'generates once for %s, and finds what a check of its files does',
  (_, project) => {
    specify.mockClear();
    const { spec, diagnostics } = analyse({ ...project, isForHarbour: true });
    expect(specify).toHaveBeenCalledTimes(1);
    const files = [project.yaml, spec].filter(Boolean);
    const found = checkProject(files, { harbour: true, style: 'original' });
    expect(diagnostics.yaml).toEqual(found.get(project.yaml.path));
    expect(diagnostics.spec).toEqual(found.get(spec?.path) ?? []);
  },
);

it.each(['', '# Only a comment\n', 'on: push\n'])('says why %j gives no spec', (text) => {
  const { spec, diagnostics } = analyse({ yaml: { path: 'tide.yaml', text } });
  expect(spec).toBeUndefined();
  expect(diagnostics.yaml.map(({ severity }) => severity)).toContain('error');
});
