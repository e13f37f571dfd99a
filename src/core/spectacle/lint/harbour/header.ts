// Harbour's rules for the main package's tags.
import type { Tag } from '../../../rpm/spec/model.ts';
import { listDependencies } from '../dependencies.ts';
import { quotedSpec, REMOVAL, replacing, type SpecCollector } from '../spec-diagnostic.ts';
import type { Check } from '../spec-build.ts';
import {
  ALLOWED_AS,
  DEPRECATED,
  isAllowedRequirement,
  QT_MODULES,
  withoutSymbolVersion,
} from './allowed.ts';

const ARCHITECTURES = ['armv7hl', 'aarch64', 'i486', 'noarch'];
const RELATIONS = ['Obsoletes', 'Conflicts', 'Recommends', 'Suggests', 'Supplements', 'Enhances'];
/** Modules that are headers only, or that go into a test program and not the package. */
const UNLINKED_QT_MODULES = /^(Test|QuickTest|LinguistTools|PlatformSupport)$/;

export const checkIdentity: Check = (build, collector) => {
  for (const tag of build.view.tags(build.spec.main)) {
    const { name, line } = tag;
    const value = build.view.value(tag);
    if (name === 'Vendor') checkVendor(value, line, collector);
    if (value === '' || value.includes('%')) continue;
    const swap = (text: string): ReturnType<typeof replacing> | undefined =>
      text === '' || tag.value !== value ? undefined : replacing(value, text);

    if (name === 'Name' && !/^harbour-[a-z\d_.-]+$/.test(value)) {
      const stem = value.toLowerCase().replace(/^(harbour|openrepos)-/, '');
      const message = `Harbour takes only names that start with “harbour-” and go on with lower-case letters, digits, - _ and dots, not ${quotedSpec(value)}.`;
      const fixed = stem && `harbour-${stem.replace(/[^a-z\d_.-]/g, '-')}`;
      collector.error('harbour-name', line, message, swap(fixed));
    } else if (name === 'Version' && !/^[\d.]+$/.test(value)) {
      const message = `Harbour takes only digits and dots in a Version, not ${quotedSpec(value)}.`;
      collector.error('harbour-version', line, message, swap(leadingNumber(value)));
    } else if (name === 'Release' && !/^[\d._]+$/.test(value)) {
      const message = `Harbour takes only digits, dots and underscores in a Release, not ${quotedSpec(value)}.`;
      collector.error('harbour-release', line, message, swap(leadingNumber(value) || '1'));
    } else if (
      (name === 'BuildArch' || name === 'ExclusiveArch') &&
      !value.split(/[\s,]+/).some((each) => ARCHITECTURES.includes(each))
    ) {
      const message = `Harbour takes packages for ${ARCHITECTURES.join(', ')}, not ${quotedSpec(value)}.`;
      collector.error('harbour-architecture', line, message, REMOVAL);
    }
  }
};

const leadingNumber = (text: string): string => /^v?(\d+(?:\.\d+)*)/.exec(text)?.[1] ?? '';

function checkVendor(value: string, line: number, collector: SpecCollector): void {
  if (value === 'meego') {
    const message = 'Harbour wants no Vendor. Keep “meego” only if earlier uploads had it.';
    collector.warning('harbour-vendor', line, message);
  } else
    collector.error('harbour-vendor', line, 'Harbour refuses a package with a Vendor.', REMOVAL);
}

export const checkRelations: Check = (build, collector) => {
  const { main } = build.spec;
  for (const tag of build.view.tags(main)) {
    const { name: kind, line } = tag;
    if (RELATIONS.includes(kind))
      collector.error('harbour-relation', line, `Harbour refuses a package with ${kind}.`, REMOVAL);
    if (!/^(Requires|PreReq|Provides|BuildRequires)$/.test(kind)) continue;
    // Spectacle's own come with its scriptlets, which are reported.
    if (
      tag.qualifier !== '' &&
      build.isGenerated(line) &&
      /^(\/|systemd$)/.test(build.view.value(tag))
    )
      continue;
    const listed = listDependencies(build.view.value(tag));
    for (const { name } of listed) {
      if (name.includes('%')) continue;
      if (kind === 'BuildRequires') checkLinking(name, line, collector);
      else if (kind !== 'Provides') checkRequirement(name, tag, listed.length === 1, collector);
      else if (!mayProvide(main.name, name)) {
        const message = `Harbour lets a package provide only its own name, its desktop file and MIME types, not ${quotedSpec(name)}.`;
        collector.error(
          'harbour-provides',
          line,
          message,
          listed.length === 1 ? REMOVAL : undefined,
        );
      }
    }
  }
};

const mayProvide = (own: string, name: string): boolean =>
  own.includes('%') ||
  name.startsWith(own) ||
  name.startsWith('mimehandler(') ||
  name === 'application()' ||
  name === `application(${own}.desktop)`;

function checkRequirement(
  name: string,
  { line }: Tag,
  isAlone: boolean,
  collector: SpecCollector,
): void {
  if (isAllowedRequirement(name)) return;
  const successor = DEPRECATED.get(withoutSymbolVersion(name));
  const other = successor ?? ALLOWED_AS.get(name);
  const edit = other === undefined ? (isAlone ? REMOVAL : undefined) : replacing(name, other);
  if (successor) {
    const message = `Harbour still allows ${quotedSpec(name)}, but has deprecated it in favour of ${successor}.`;
    collector.warning('harbour-deprecated', line, message, edit);
  } else {
    const message = `Harbour does not allow requiring ${quotedSpec(name)}.${other ? ` It allows ${other}.` : ''}`;
    collector.error('harbour-requires', line, message, edit);
  }
}

function checkLinking(name: string, line: number, collector: SpecCollector): void {
  const module = /^pkgconfig\(Qt5(\w+)\)$/.exec(name)?.[1];
  if (module === undefined || QT_MODULES.has(module) || UNLINKED_QT_MODULES.test(module)) return;
  const message = `Harbour refuses an app that links to the system’s libQt5${module}.`;
  collector.warning('harbour-library', line, message);
}
