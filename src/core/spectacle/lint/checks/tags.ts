// Tags that make rpm refuse the spec.
import type { SpecPackage, Tag } from '../../../rpm/spec/model.ts';
import { TAG_NAMES } from '../../../rpm/spec/names.ts';
import {
  type SpecFix,
  quotedSpec,
  REMOVAL,
  replacing,
  type SpecCollector,
} from '../spec-diagnostic.ts';
import type { Check, SpecBuild } from '../spec-build.ts';

const MANDATORY = ['Name', 'Version', 'Release', 'Summary', 'License'];
const ONCE_ONLY = new Set(['Name', 'Version', 'Release', 'Epoch', 'License', 'URL', 'Vendor']);
const VERSION_RULE = [/^[\w.+~^]+$/, 'only letters, digits and . _ + ~ ^'] as const;
const VALUE_RULES = new Map<string, readonly [RegExp, string]>([
  ['Name', [/^[\w.+-]+$/, 'only letters, digits and . _ + -']],
  ['Version', VERSION_RULE],
  ['Release', VERSION_RULE],
  ['Epoch', [/^\d+$/, 'only digits']],
  ['URL', [/^\S+$/, 'no space']],
]);
/**
 * The tag that a wrong name probably means, by that name in lower case. Spectacle's keys are
 * included, since people copy them into specs.
 */
const MEANT = new Map([
  ['licence', 'License'],
  ['homepage', 'URL'],
  ['depends', 'Requires'],
  ['pkgbr', 'BuildRequires'],
  ['requirespost', 'Requires(post)'],
  ['requirespostun', 'Requires(postun)'],
  ['requirespre', 'Requires(pre)'],
  ['requirespreun', 'Requires(preun)'],
]);

export const checkTags: Check = (build, collector) => {
  const hasHiddenParts = build.hasHiddenParts;
  for (const owner of build.packages) {
    if (!hasHiddenParts) checkPresence(build, owner, collector);
    const seen = new Map<string, Tag>();
    for (const tag of build.view.tags(owner)) {
      checkValue(tag, build.view.value(tag), collector);
      const key = tag.number === undefined ? tag.name : `${tag.name}${tag.number}`;
      if (!build.surelyReads(tag) || (tag.number === undefined && !ONCE_ONLY.has(key))) continue;
      const earlier = seen.get(key);
      if (earlier) {
        const message = `${key} is given twice, and rpm refuses that.`;
        const edit = earlier.value === tag.value ? REMOVAL : undefined;
        collector.error('repeated-tag', tag.line, message, edit);
      } else seen.set(key, tag);
    }
  }
};

function checkPresence(build: SpecBuild, owner: SpecPackage, collector: SpecCollector): void {
  const isMain = owner === build.spec.main;
  const line = isMain ? build.nameLine : owner.preamble.line;
  const who = isMain ? 'The spec' : `The package ${quotedSpec(owner.name)}`;
  const present = new Set(owner.tags.map(({ name }) => name));
  const missing = (isMain ? MANDATORY : ['Summary']).filter((name) => !present.has(name));
  if (missing.length > 0)
    collector.error('missing-tag', line, `${who} lacks ${missing.join(', ')}, which rpm needs.`);
  if (owner.name.includes('%')) return;
  // A package that is declared in two arms of a conditional has its sections under one of them.
  if (!isMain && owner.preamble.conditions.length > 0) return;
  if (owner.descriptions.length === 0)
    collector.error('missing-description', line, `${who} has no %description, which rpm needs.`);
  if (!isMain && owner.files.length === 0)
    collector.warning('missing-files', line, `${who} has no %files, so it is never built.`);
}

function checkValue(tag: Tag, value: string, collector: SpecCollector): void {
  const { line, name, written } = tag;
  const [pattern, allowed] = VALUE_RULES.get(name) ?? [];
  if (!tag.isKnown) {
    const lower = written.toLowerCase();
    const meant =
      MEANT.get(lower) ?? TAG_NAMES.get(`${lower}s`) ?? TAG_NAMES.get(lower.replace(/s$/, ''));
    const message = `rpm knows no tag ${quotedSpec(written)}.${meant ? ` Did you mean ${meant}?` : ''}`;
    collector.error('unknown-tag', line, message, meant ? replacing(written, meant) : undefined);
  } else if (tag.value === '') {
    const edit = MANDATORY.includes(name) ? undefined : REMOVAL;
    collector.error('empty-tag', line, `${written} has no value, and rpm refuses that.`, edit);
  } else if (pattern && value !== '' && !value.includes('%') && !pattern.test(value)) {
    const message = `rpm refuses the ${name} ${quotedSpec(value)}: it may have ${allowed ?? ''}.`;
    collector.error('tag-value', line, message, withoutHyphen(tag));
  }
}

function withoutHyphen({ name, value }: Tag): SpecFix | undefined {
  if ((name !== 'Version' && name !== 'Release') || !/^[\w.+~-]+$/.test(value)) return undefined;
  // A tilde sorts before the release that it leads up to.
  const fixed = value.replace(/-(?=alpha|beta|rc|pre)/i, '~').replaceAll('-', '.');
  return replacing(value, fixed);
}
