import { html, nothing, type TemplateResult } from 'lit';
import { findingItem } from '../../../../ui/diagnostics/finding.ts';
import { button } from '../../../../ui/silica/widgets.ts';
import type { MetadataFinding } from '../../../../core/spectacle/metadata/checks/subject.ts';
import type { Description } from '../../../../core/spectacle/metadata/description.ts';
import { FIELD_NAMES } from '../../../../core/spectacle/metadata/fields.ts';
import { addGuard } from '../../../../core/spectacle/metadata/guard.ts';
import { isFixable, fixAll } from '../../../../core/spectacle/metadata/fix-all.ts';
import { closeGaps, migrateKeys } from '../../../../core/spectacle/metadata/repair.ts';
import type { Form } from './form.ts';

export type Change = (description: Description) => Description;

/** A pasted file can be wrong on every line. */
const SHOWN = 12;

/** For the findings that no change to one line fixes. */
const REPAIRS: Readonly<Partial<Record<string, readonly [label: string, change: Change]>>> = {
  'chum-gap-comment': ['Move it', closeGaps],
  'chum-key-twice': ['Make them one', migrateKeys],
  'chum-no-guard': ['Add the guard', addGuard],
};

/** What concerns the block as a whole, and so has no field to stand at. */
export function blockNotices(form: Form, apply: (change: Change) => void): TemplateResult {
  const { oldNames } = form.fields;
  const renames = oldNames.map(([written, current]) => `${written} is now ${current}`).join(', ');
  const general = form.findings.filter((finding) => !isAtField(finding) && !isRenaming(finding));
  const action = (finding: MetadataFinding): TemplateResult | undefined => {
    const repair = REPAIRS[finding.code];
    if (repair) return button(repair[0], () => apply(repair[1]));
    return finding.edit && button(finding.edit.label, () => form.fix(finding));
  };
  const faults = form.findings.filter(
    (each) => each.severity === 'warning' && isFixable(each),
  ).length;
  return html`<ul class="findings">
      ${
        faults > 1
          ? findingItem(
              'warning',
              `${faults} oddities that break other clients can be fixed at once, with nothing lost.`,
              button('Fix them', () => apply(fixAll)),
            )
          : nothing
      }
      ${
        renames
          ? findingItem(
              'note',
              `Some keys have other names today: ${renames}.`,
              button('Use the new names', () => apply(migrateKeys)),
            )
          : nothing
      }
      ${general.slice(0, SHOWN).map((finding) => findingItem(finding.severity, `Line ${finding.line}: ${finding.message}`, action(finding)))}
    </ul>
    ${general.length > SHOWN ? html`<p class="hint inset">And ${general.length - SHOWN} more.</p>` : nothing}`;
}

export function isAtField(finding: MetadataFinding): boolean {
  const hasField = FIELD_NAMES.some((name) => name === finding.key);
  return hasField && !REPAIRS[finding.code] && !isRenaming(finding);
}

/** A plain old name needs no more than the one notice that lists them all. */
function isRenaming({ code, severity }: MetadataFinding): boolean {
  return code === 'chum-old-key' && severity === 'note';
}
