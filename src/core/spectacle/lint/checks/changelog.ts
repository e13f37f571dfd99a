import { checkChanges } from '../../../rpm/changes/check.ts';
import type { Day } from '../../../rpm/changes/date.ts';
import { replacing, type Report } from '../finding.ts';
import type { Subject } from '../subject.ts';

/** The rest is about the build service, which reads only `.changes` files. */
const RPM_FAULTS =
  /changes-(bad-date|date-form|space|weekday|future|order|empty|no-author|no-header)\b/;

export function checkChangelog({ sections }: Subject, report: Report, today?: Day): void {
  for (const { name, body, line: header } of sections) {
    if (name !== 'changelog') continue;
    const texts = body.map(({ role, text }) => (role === 'body' ? text : ''));
    // A macro may stand for a date, or for whole entries.
    if (texts.some((text) => /^(\* )?%/.test(text))) continue;
    for (const { code, line, message, fix } of checkChanges(texts.join('\n'), today)) {
      const edit =
        fix?.text === undefined ? undefined : replacing(texts[line - 1] ?? '', fix.text, fix.label);
      // rpm goes on with the build, though perhaps without the entries.
      if (RPM_FAULTS.test(code)) report.warning(code, header + line, message, edit);
      else if (code === 'too-many-findings' && RPM_FAULTS.test(message))
        report.note(code, header + line, message);
    }
  }
}
