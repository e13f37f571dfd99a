// What does no harm, and could be better.
import { quoted, REMOVAL, replacing } from '../finding.ts';
import type { Check } from '../subject.ts';

const DELETES_BUILD_ROOT = /^(rm|%\{__rm\})-(rf|fr)"?(%\{?buildroot\}?|\$\{?RPM_BUILD_ROOT\}?)"?$/;
const DEFAULT_ATTRIBUTES = /^%defattr\(-,root,root(,-)?\)$/;
/** What the SDK's templates and ours leave for the packager to fill in. */
const PLACEHOLDERS = new Map([
  ['License', /^LICENSE$/],
  ['URL', /^https?:\/\/example\.org(\/|$)/],
  ['Summary', /^My Sailfish ?OS Application$/],
]);

const squeezed = (text: string): string => text.replace(/\s/g, '');

export const checkObsoleteLines: Check = (subject, report) => {
  const tell = (line: number, message: string): void => {
    if (!subject.isGenerated(line)) report.note('obsolete-line', line, message, REMOVAL);
  };
  const [first] = subject.commands('install');
  if (first && DELETES_BUILD_ROOT.test(squeezed(first.text)))
    tell(first.line, 'rpm empties the build root itself before %install.');
  for (const section of subject.sections) {
    // After another %defattr it is no longer idle.
    const line =
      section.name === 'files'
        ? section.body.find(({ role, text }) => role === 'body' && text.includes('%defattr'))
        : undefined;
    if (line && DEFAULT_ATTRIBUTES.test(squeezed(line.text)))
      tell(line.line, 'This %defattr only repeats rpm’s default.');
  }
  for (const { line } of subject.tags(subject.spec.main, 'BuildRoot'))
    tell(line, 'rpm ignores BuildRoot.');
};

export const checkPayload: Check = (subject, report) => {
  if (subject.defines('_binary_payload') || subject.spec.main.name === '') return;
  report.note(
    'payload-compression',
    subject.nameLine,
    'Built for Sailfish OS 4.5 or later, a package is packed with zstd, which older phones cannot install. With xz, all of them can.',
    { is: 'define', label: 'Pack with xz', name: '_binary_payload', body: 'w6.xzdio' },
  );
};

export const checkPlaceholders: Check = (subject, report) => {
  for (const { name, value, line } of subject.view.tags(subject.spec.main))
    if (PLACEHOLDERS.get(name)?.test(value))
      report.note('placeholder', line, `The ${name} is still the template’s ${quoted(value)}.`);
};

export const checkArchitectures: Check = (subject, report) => {
  for (const tag of subject.tags(subject.spec.main, 'BuildArch', 'ExclusiveArch')) {
    const names = subject.view.value(tag).split(/[\s,]+/);
    if (tag.conditions.length > 0 || tag.value.includes('%{_') || tag.value === '') continue;
    if (names.some((name) => /^(noarch|aarch64)$|%/.test(name))) continue;
    const message = `With this ${tag.name} there is no build for aarch64, which newer phones are.`;
    const edit = tag.name === 'BuildArch' ? REMOVAL : replacing(tag.value, `${tag.value} aarch64`);
    report.note('no-aarch64', tag.line, message, edit);
  }
};
