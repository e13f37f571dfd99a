import { baseName } from '../../core/text/path.ts';
import type { Encoded } from '../../core/text/source-file.ts';

/** As it is stored. Add only optional fields. */
export interface ProjectFile extends Encoded {
  /** From the project's folder, such as `rpm/harbour-tide.yaml`. */
  readonly path: string;
  readonly text: string;
  /** What the file held when it was opened or last saved. Absent for a new one. */
  readonly saved?: string | undefined;
}

/** One package's files. With a YAML, the spec's text counts only for its blocks. */
export interface Project {
  readonly id: string;
  /** In seconds. */
  readonly changedAt: number;
  readonly yaml?: ProjectFile | undefined;
  readonly spec?: ProjectFile | undefined;
  readonly changes?: ProjectFile | undefined;
  /** The text of series.conf, which is read and never written. */
  readonly series?: string | undefined;
  /** The folder in its source tarball, if that was among the files. */
  readonly sourcePrefix?: string | undefined;
  readonly isModern?: boolean;
  readonly isForHarbour?: boolean;
  /** What a conversion changed or could not carry over, until it is dismissed. */
  readonly remarks?: readonly string[];
  /** The YAML that the saved spec comes from, where the YAML has since been saved without it. */
  readonly baseYaml?: string | undefined;
  /** The hand edits in the saved spec that the user has given up, by their ids. */
  readonly discardedEdits?: readonly string[] | undefined;
  /** Where it was opened from or saved to, in a browser that can save in place. */
  readonly folder?: FileSystemDirectoryHandle | undefined;
}

export type NewProject = Omit<Project, 'id' | 'changedAt'>;

export type Role = 'yaml' | 'spec' | 'changes';

/** The path of its YAML or spec, without the ending. */
export function stemOf({ yaml, spec, changes }: NewProject): string {
  return (yaml ?? spec ?? changes)?.path.replace(/\.[^./]*$/, '') ?? 'rpm/package';
}

export function titleOf(project: NewProject): string {
  return baseName(stemOf(project));
}

export function withText(project: Project, role: Role, text: string): Project {
  return { ...project, [role]: { path: `${stemOf(project)}.${role}`, ...project[role], text } };
}
