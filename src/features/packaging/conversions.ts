// Conversions between Spectacle and a plain spec. Each makes a new project, and keeps the old one.
import { specToSpectacle } from '../../core/spectacle/convert/from-spec.ts';
import { reasonForRefusal } from '../../core/spectacle/convert/generate.ts';
import type { Diagnostic } from '../../core/diagnostics/diagnostic.ts';
import { folderOf } from '../../core/text/path.ts';
import { conversionNotice } from '../../core/text/text-format.ts';
import { type NewProject, type ProjectFile, stemOf } from './project.ts';
import { plainSpec, analyse } from './analysis.ts';

type Converted = Pick<
  ReturnType<typeof specToSpectacle>,
  'name' | 'yaml' | 'spec' | 'diagnostics'
> & { readonly changes?: string | undefined };

const SHOWN_ERRORS = 5;

const sentence = ({ line, message }: Diagnostic): string => `Line ${line}: ${message}`;

function formatRemark({ path, format }: ProjectFile): string[] {
  const remark = format && conversionNotice(path, format);
  return remark ? [remark] : [];
}

/** Throws the converter's errors, as sentences. */
export function convertedProject(
  { name, yaml, spec, changes, diagnostics }: Converted,
  old: NewProject,
  folder = folderOf(stemOf(old)),
  sources: readonly ProjectFile[] = old.spec ? [old.spec] : [],
): NewProject {
  if (yaml === undefined || spec === undefined) {
    const errors = diagnostics.filter(({ severity }) => severity === 'error').map(sentence);
    const more = errors.length > SHOWN_ERRORS ? [`And ${errors.length - SHOWN_ERRORS} more.`] : [];
    throw new Error(
      [...reasonForRefusal({ diagnostics }), ...errors.slice(0, SHOWN_ERRORS), ...more].join(' '),
    );
  }
  const stem = folder + name;
  const merged = [old.changes?.text, changes].filter(Boolean).join('\n');
  return {
    ...old,
    yaml: { path: `${stem}.yaml`, text: yaml },
    // It has no `saved` text, so saving it backs up the old spec on the disk.
    spec: { path: `${stem}.spec`, text: spec },
    changes: merged ? { path: `${stem}.changes`, ...old.changes, text: merged } : undefined,
    remarks: [...sources.flatMap(formatRemark), ...diagnostics.map(sentence)],
  };
}

export function toSpectacle(project: NewProject): NewProject {
  return convertedProject(
    specToSpectacle(project.spec?.text ?? '', { filesInYaml: true }),
    project,
  );
}

export function toPlainSpec(project: NewProject): NewProject {
  const [{ spec, handEdits }, text] = [analyse(project), plainSpec(project)];
  if (!spec || text === undefined)
    throw new Error('Fix the errors first: no spec can be made of this YAML.');
  if (handEdits.length > 0)
    throw new Error(
      'The plain spec would lack the hand edits. Carry them over or discard them first.',
    );
  const remarks = [
    `Delete ${project.yaml?.path ?? ''} from your project, or the SDK will write over the spec.`,
  ];
  return {
    ...project,
    yaml: undefined,
    series: undefined,
    baseYaml: undefined,
    discardedEdits: undefined,
    spec: { path: spec.path, text },
    remarks: [...remarks, ...formatRemark(spec)],
  };
}
