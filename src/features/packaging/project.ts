import { baseName } from '../../core/text/path.ts';
import type { Encoded } from '../../core/text/source-file.ts';

/** Drafts are stored in this shape, so a new field must be optional. */
export interface ProjectFile extends Encoded {
  /** Relative to the project's folder, such as `rpm/harbour-tide.yaml`. */
  readonly path: string;
  readonly text: string;
  /** What the file held when it was opened or last saved. Absent for a new one. */
  readonly saved?: string | undefined;
}

export interface Output extends ProjectFile {
  /** Writing it discards something that the user made. */
  readonly needsBackup?: boolean;
}

/** One package's files. Where there is a YAML, only the blocks of the spec's text are used. */
export interface Project {
  readonly id: string;
  /** In seconds since 1970. */
  readonly changedAt: number;
  readonly yaml?: ProjectFile | undefined;
  readonly spec?: ProjectFile | undefined;
  readonly changes?: ProjectFile | undefined;
  /** The text of series.conf, which is read and never written. */
  readonly series?: string | undefined;
  /** The folder that the source tarball unpacks into, if that tarball was among the opened files. */
  readonly sourcePrefix?: string | undefined;
  readonly isModern?: boolean;
  readonly isForHarbour?: boolean;
  /** What a conversion changed or could not carry over, until it is dismissed. */
  readonly remarks?: readonly string[];
  /** The YAML that the saved spec comes from, where the YAML has since been saved without it. */
  readonly baseYaml?: string | undefined;
  /** The hand edits in the saved spec that the user has discarded, by their ids. */
  readonly discardedEdits?: readonly string[] | undefined;
  /** Where it was opened from or saved to, in a browser that can save in place. */
  readonly folder?: FileSystemDirectoryHandle | undefined;
}

export type NewProject = Omit<Project, 'id' | 'changedAt'>;

/** Changes a draft. `how` gets the draft as it is stored now, which may be after other edits. */
export type ChangeProject = (how: (now: Project) => Project) => void;

export const ROLES = ['yaml', 'spec', 'changes'] as const;

/** Which of a project's files one is. */
export type Role = (typeof ROLES)[number];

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
