import type { TemplateResult } from 'lit';
import {
  type AnyDiagnostic,
  applyFix,
  type ModelFix,
} from '../../../../core/diagnostics/diagnostic.ts';
import type { MetadataDiagnostic } from '../../../../core/spectacle/metadata/checks/checker.ts';
import type { Description } from '../../../../core/spectacle/metadata/description.ts';
import { FIELD_NAMES } from '../../../../core/spectacle/metadata/fields.ts';
import { applyEdits, fixAll, isFixable } from '../../../../core/spectacle/metadata/fix-all.ts';
import { addGuard } from '../../../../core/spectacle/metadata/guard.ts';
import { closeGaps, migrateKeys } from '../../../../core/spectacle/metadata/repair.ts';
import { diagnosticList } from '../../../../ui/diagnostics/diagnostic-list.ts';
import type { Form } from './fields.ts';

type Fix = ModelFix<Description>;
type Row = Omit<AnyDiagnostic, 'fix'> & { readonly fix: Fix | undefined };
export type Change = Fix['edit'];

/** Fixes that change more than one line, by the code of their diagnostic. */
const BLOCK_FIXES: Readonly<Partial<Record<string, Fix>>> = {
  'chum-gap-comment': { label: 'Move it', edit: closeGaps },
  'chum-key-twice': { label: 'Make them one', edit: migrateKeys },
  'chum-no-guard': { label: 'Add the guard', edit: addGuard },
};

/** Lists the diagnostics that concern the block as a whole, and so have no field to stand at. */
export function blockDiagnostics(
  { fields, diagnostics }: Form,
  apply: (change: Change) => void,
): TemplateResult {
  const rows: Row[] = [];
  const fixable = diagnostics.filter((each) => each.severity === 'warning' && isFixable(each));
  if (fixable.length > 1)
    rows.push({
      severity: 'warning',
      code: 'chum-fixable',
      message: `${fixable.length} problems that break other clients can be fixed at once, with nothing lost.`,
      fix: { label: 'Fix them', edit: fixAll },
    });
  const renames = fields.oldNames.map(([written, current]) => `${written} is now ${current}`);
  if (renames.length > 0)
    rows.push({
      severity: 'note',
      code: 'chum-old-key',
      message: `Some keys have other names today: ${renames.join(', ')}.`,
      fix: { label: 'Use the new names', edit: migrateKeys },
    });
  const general = diagnostics.filter((each) => !isAtField(each) && !isRenaming(each));
  return diagnosticList([...rows, ...general.map((each) => ({ ...each, fix: fixOf(each) }))], {
    hidesSummary: true,
    onFix: (row) => apply((description) => applyFix(description, row)),
  });
}

export function isAtField(diagnostic: MetadataDiagnostic): boolean {
  const hasField = FIELD_NAMES.some((name) => name === diagnostic.key);
  return hasField && !BLOCK_FIXES[diagnostic.code] && !isRenaming(diagnostic);
}

function fixOf(diagnostic: MetadataDiagnostic): Fix | undefined {
  const edit: Change = (description) => applyEdits(description, [diagnostic]);
  const { code, edit: lineEdit } = diagnostic;
  return BLOCK_FIXES[code] ?? (lineEdit && { label: lineEdit.label, edit });
}

/** A key's old name gets no row of its own, as one row lists them all. */
function isRenaming({ code, severity }: MetadataDiagnostic): boolean {
  return code === 'chum-old-key' && severity === 'note';
}
