import type { MetadataFinding } from '../../../../core/spectacle/metadata/checks/subject.ts';
import type { FieldName, Fields } from '../../../../core/spectacle/metadata/fields.ts';

/** What the form's rows are drawn from. */
export interface Form {
  readonly packageName: string;
  readonly fields: Fields;
  readonly findings: readonly MetadataFinding[];
  /** As last typed, with the spaces and empty rows that the file does not keep. */
  readonly values: (name: FieldName) => readonly string[];
  readonly set: (name: FieldName, values: readonly string[]) => void;
  readonly fix: (finding: MetadataFinding) => void;
}
