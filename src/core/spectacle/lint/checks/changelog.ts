import { checkChanges } from '../../../rpm/changes/check.ts';
import type { Day } from '../../../rpm/changes/date.ts';
import { replacing, type SpecCollector } from '../spec-diagnostic.ts';
import type { SpecBuild } from '../spec-build.ts';

/**
 * The other codes concern the build service, which reads only `.changes` files and not a
 * `%changelog`.
 */
const RPM_CODES =
  /changes-(bad-date|date-form|space|weekday|future|order|empty|no-author|no-header)\b/;

export function checkChangelog(
  { sections }: SpecBuild,
  collector: SpecCollector,
  today?: Day,
): void {
  for (const { name, body, line: header } of sections) {
    if (name !== 'changelog') continue;
    const texts = body.map(({ role, text }) => (role === 'body' ? text : ''));
    // A macro may stand for a date, or for whole entries.
    if (texts.some((text) => /^(\* )?%/.test(text))) continue;
    for (const { code, line, message, fix } of checkChanges(texts.join('\n'), today)) {
      const edit =
        fix?.text === undefined ? undefined : replacing(texts[line - 1] ?? '', fix.text, fix.label);
      // rpm goes on with the build, though perhaps without the entries.
      if (RPM_CODES.test(code)) collector.warning(code, header + line, message, edit);
      else if (code === 'too-many-findings' && RPM_CODES.test(message))
        collector.note(code, header + line, message);
    }
  }
}
