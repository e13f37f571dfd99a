import { html, nothing, type TemplateResult } from 'lit';
import { AI_RATINGS } from '../../../../core/chum/ai-rating.ts';
import type { PackageInfo, PackageLinks } from '../../../../core/chum/package-info.ts';
import { isSourceArch } from '../../../../core/rpm/package.ts';
import { icon, type IconName } from '../../../../ui/silica/icons.ts';
import { factList, outsideLink, section } from '../../../../ui/silica/widgets.ts';
import { formatBytes, formatDate } from '../../../../core/text/format.ts';
import { baseName } from '../../../../core/text/path.ts';
import { links } from '../../links.ts';
import type { PackageFile } from '../../store/records.ts';
import type { ShownPackage } from './package-element.ts';

const LINK_KINDS: readonly (readonly [keyof PackageLinks, string, IconName])[] = [
  ['homepage', 'Homepage', 'globe'],
  ['help', 'Help', 'help'],
  ['bugtracker', 'Report an issue', 'alert'],
  ['source', 'Source code', 'code'],
  ['packaging', 'Packaging', 'package'],
  ['donation', 'Donate', 'heart'],
];

export function linksSection({
  links: known,
  extraLinks,
}: PackageInfo): TemplateResult | typeof nothing {
  const row = (url: string | null, label: string, glyph: IconName): TemplateResult[] =>
    url ? [twoLineRow(glyph, label, url.replace(/^https?:\/\/(www\.)?|\/$/g, ''), url)] : [];
  const rows = [
    ...LINK_KINDS.flatMap(([kind, label, glyph]) => row(known[kind], label, glyph)),
    ...extraLinks.flatMap(({ url, label }) => row(url, label, 'link')),
  ];
  return rows.length > 0
    ? section(
        'Links',
        html`<ul>
          ${rows}
        </ul>`,
      )
    : nothing;
}

export function detailsSection({ summary, details: { rpm, info } }: ShownPackage): TemplateResult {
  const person = (name: string | null): TemplateResult | null =>
    name ? html`<a href=${links.search(name)}>${name}</a>` : null;
  const rating = info.aiRating && AI_RATINGS[info.aiRating];
  const isMeasured = rpm.downloadSize > 0;
  return section(
    'Details',
    factList({
      Package: rpm.name,
      Version: summary.evr,
      Architecture: rpm.arch,
      Developer: person(summary.developer),
      'Packaged by': person(info.packagedBy),
      Licence: rpm.license,
      Categories: info.categories.join(', '),
      'AI rating': rating ? `${info.aiRating}: ${rating.meaning}` : 'Not specified',
      'AI note': info.aiNote,
      Download: isMeasured && formatBytes(rpm.downloadSize),
      Installed: isMeasured && formatBytes(rpm.installedSize),
      Built: rpm.buildTime > 0 && formatDate(rpm.buildTime),
      Checksum:
        rpm.checksum && html`<code>${rpm.checksum}</code> <small>${rpm.checksumType}</small>`,
    }),
  );
}

export function downloadsSection(
  { summary, details: { rpm, otherFiles } }: ShownPackage,
  urlOf: (file: PackageFile) => string | undefined,
): TemplateResult {
  const files = [{ ...rpm, evr: summary.evr }, ...otherFiles];
  const rows = files.map((file, at) => {
    const label = `${at === 0 ? 'Package' : kindOf(file)} · ${formatBytes(file.downloadSize)}`;
    return twoLineRow('download', label, baseName(file.location), urlOf(file));
  });
  return section(
    'Downloads',
    html`<ul>
        ${rows}
      </ul>
      ${files.some(urlOf) ? nothing : html`<p class="hint inset">This repository comes without its RPM files.</p>`}`,
  );
}

function kindOf({ name, arch, evr }: PackageFile): string {
  if (isSourceArch(arch)) return 'Source';
  if (name.endsWith('-debuginfo')) return 'Debug symbols';
  return name.endsWith('-debugsource') ? 'Debug sources' : `${evr}, ${arch}`;
}

function twoLineRow(
  glyph: IconName,
  label: string,
  detail: string,
  url: string | undefined,
): TemplateResult {
  const content = html`${icon(glyph)}<span>${label} <small class="fades">${detail}</small></span>`;
  return html`<li>
    ${url ? outsideLink(url, content, 'link-row') : html`<div class="link-row static">${content}</div>`}
  </li>`;
}
