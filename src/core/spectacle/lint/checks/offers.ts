// Suggestions: things that do no harm, but could be better.
import { DEFAULT_ATTRIBUTES } from '../../../rpm/spec/names.ts';
import { quotedSpec, REMOVAL, replacing } from '../spec-diagnostic.ts';
import type { Check } from '../spec-build.ts';

const DELETES_BUILD_ROOT = /^(rm|%\{__rm\})-(rf|fr)"?(%\{?buildroot\}?|\$\{?RPM_BUILD_ROOT\}?)"?$/;
/** What the SDK's templates and ours leave for the packager to fill in. */
const PLACEHOLDERS = new Map([
  ['License', /^LICENSE$/],
  ['URL', /^https?:\/\/example\.org(\/|$)/],
  ['Summary', /^My Sailfish ?OS Application$/],
]);

const squeezed = (text: string): string => text.replace(/\s/g, '');

export const checkObsoleteLines: Check = (build, collector) => {
  const tell = (line: number, message: string): void => {
    if (!build.isGenerated(line)) collector.note('obsolete-line', line, message, REMOVAL);
  };
  const [first] = build.commands('install');
  if (first && DELETES_BUILD_ROOT.test(squeezed(first.text)))
    tell(first.line, 'rpm empties the build root itself before %install.');
  for (const section of build.sections) {
    // After another %defattr, the default one has an effect.
    const line =
      section.name === 'files'
        ? section.body.find(({ role, text }) => role === 'body' && text.includes('%defattr'))
        : undefined;
    if (line && DEFAULT_ATTRIBUTES.test(squeezed(line.text)))
      tell(line.line, 'This %defattr only repeats rpm’s default.');
  }
  for (const { line } of build.tags(build.spec.main, 'BuildRoot'))
    tell(line, 'rpm ignores BuildRoot.');
};

export const checkPayload: Check = (build, collector) => {
  if (build.defines('_binary_payload') || build.spec.main.name === '') return;
  collector.note(
    'payload-compression',
    build.nameLine,
    'Built for Sailfish OS 4.5 or later, a package is packed with zstd, which older phones cannot install. With xz, all of them can.',
    { is: 'define', label: 'Pack with xz', name: '_binary_payload', body: 'w6.xzdio' },
  );
};

export const checkPlaceholders: Check = (build, collector) => {
  for (const { name, value, line } of build.view.tags(build.spec.main))
    if (PLACEHOLDERS.get(name)?.test(value))
      collector.note(
        'placeholder',
        line,
        `The ${name} is still the template’s ${quotedSpec(value)}.`,
      );
};

export const checkArchitectures: Check = (build, collector) => {
  for (const tag of build.tags(build.spec.main, 'BuildArch', 'ExclusiveArch')) {
    const names = build.view.value(tag).split(/[\s,]+/);
    if (tag.conditions.length > 0 || tag.value.includes('%{_') || tag.value === '') continue;
    if (names.some((name) => /^(noarch|aarch64)$|%/.test(name))) continue;
    const message = `With this ${tag.name} there is no build for aarch64, which newer phones are.`;
    const edit = tag.name === 'BuildArch' ? REMOVAL : replacing(tag.value, `${tag.value} aarch64`);
    collector.note('no-aarch64', tag.line, message, edit);
  }
};
