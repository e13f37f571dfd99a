// The edits that were made to a draft's spec outside the studio, which saving would undo.
import { readBlocks } from '../../core/spectacle/generate/blocks.ts';
import { Carrier } from '../../core/spectacle/hand-edits/carry-over.ts';
import { idOf } from '../../core/spectacle/hand-edits/describe.ts';
import type { Edit } from '../../core/spectacle/hand-edits/find.ts';
import { DiagnosticCollector } from '../../core/diagnostics/diagnostic.ts';
import { type Project, withText } from './project.ts';
import { analyse } from './analysis.ts';

/** Returns a function that makes a hand edit in the YAML or a block, if it has one clear place there. */
export function carrierOf(project: Project): (edit: Edit) => Project | undefined {
  const { spec, origins, handEdits } = analyse(project);
  if (!project.yaml || !spec || handEdits.length === 0) return () => undefined;
  const before = { yaml: project.yaml.text, spec: spec.text };
  const carrier = new Carrier(before, origins, project.spec?.saved ?? '');
  return (edit) => {
    const texts = carrier.carry(edit);
    return texts && withText(withText(project, 'yaml', texts.yaml), 'spec', texts.spec);
  };
}

/** Whether the draft generates a spec, and one that has this edit. */
export function hasCarriedOver(project: Project, edit: Edit): boolean {
  const { spec, handEdits } = analyse(project);
  return spec !== undefined && !handEdits.some((each) => idOf(each) === idOf(edit));
}

export function withDiscarded(project: Project, edits: readonly Edit[]): Project {
  return { ...project, discardedEdits: [...(project.discardedEdits ?? []), ...edits.map(idOf)] };
}

/**
 * The draft, as if it had been opened with the spec that is on the disk now. Each block comes from
 * the side that changed it. Throws if both did.
 */
export function withSpecOnDisk(project: Project, onDisk: string): Project {
  const { spec } = project;
  if (spec?.saved === undefined) return project;
  const diagnostics = new DiagnosticCollector();
  const [base, here, there] = [
    blocksOf(spec.saved),
    blocksOf(spec.text),
    blocksOf(onDisk, diagnostics),
  ];
  const [problem] = diagnostics.all;
  if (problem)
    throw new Error(
      `Nothing was saved, as ${spec.path} has changed on the disk. Line ${problem.line}: ${problem.message}`,
    );
  const blocks = [...new Set([...here.keys(), ...there.keys()])].map((name) => {
    const [was, ours, theirs] = [base.get(name), here.get(name), there.get(name)];
    if (ours !== was && theirs !== was && ours !== theirs)
      throw new Error(
        `Nothing was saved, as the block “${name}” of ${spec.path} was changed both here and on the disk. Open the folder again, and copy your lines from this draft.`,
      );
    return (ours === was ? theirs : ours) ?? '';
  });
  // The generator reads only the version header, in the first three lines, and the blocks.
  const text = [...onDisk.split('\n', 3), blocks.join('')].join('\n');
  return { ...project, spec: { ...spec, text, saved: onDisk }, discardedEdits: undefined };
}

function blocksOf(spec: string, diagnostics = new DiagnosticCollector()): Map<string, string> {
  const blocks = Array.from(readBlocks(spec, undefined, diagnostics), ([name, { lines }]) => {
    const body = lines.map(({ text }) => `${text}\n`).join('');
    return [name, `# >> ${name}\n${body}# << ${name}\n`] as const;
  });
  return new Map(blocks);
}
