import { msg } from '@lit/localize';
import { html, nothing, type TemplateResult } from 'lit';
import type { PackageInfo, PackageLinks } from '../../../../core/chum/package-info.ts';
import { isSourceArch } from '../../../../core/rpm/package.ts';
import { formatBytes, formatDate } from '../../../../core/text/format.ts';
import { baseName } from '../../../../core/text/path.ts';
import { icon, type IconName } from '../../../../ui/silica/icons.ts';
import { factList, outsideLink, section } from '../../../../ui/silica/widgets.ts';
import { aiLabels } from '../../ai-labels.ts';
import { links } from '../../links.ts';
import type { PackageFile } from '../../store/records.ts';
import type { ShownPackage } from './package-loader.ts';

const linkKinds = (): (readonly [keyof PackageLinks, string, IconName])[] => [
  ['homepage', msg('Homepage'), 'globe'],
  ['help', msg('Help'), 'help'],
  ['bugtracker', msg('Report an issue'), 'alert'],
  ['source', msg('Source code'), 'code'],
  ['packaging', msg('Packaging'), 'package'],
  ['donation', msg('Donate'), 'heart'],
];

export function linksSection({
  links: known,
  extraLinks,
}: PackageInfo): TemplateResult | typeof nothing {
  const row = (url: string | null, label: string, glyph: IconName): TemplateResult[] =>
    url ? [twoLineRow(glyph, label, url.replace(/^https?:\/\/(www\.)?|\/$/g, ''), url)] : [];
  const rows = [
    ...linkKinds().flatMap(([kind, label, glyph]) => row(known[kind], label, glyph)),
    ...extraLinks.flatMap(({ url, label }) => row(url, label, 'link')),
  ];
  return rows.length > 0
    ? section(
        msg('Links'),
        html`<ul>
          ${rows}
        </ul>`,
      )
    : nothing;
}

export function detailsSection({ summary, details: { rpm, info } }: ShownPackage): TemplateResult {
  const person = (name: string | null): TemplateResult | null =>
    name ? html`<a href=${links.search(name)}>${name}</a>` : null;
  const rating = info.aiRating && aiLabels()[info.aiRating];
  const isMeasured = rpm.downloadSize > 0;
  return section(
    msg('Details'),
    factList({
      [msg('Package')]: rpm.name,
      [msg('Version')]: summary.evr,
      [msg('Architecture')]: rpm.arch,
      [msg('Developer')]: person(summary.developer),
      [msg('Packaged by')]: person(info.packagedBy),
      [msg('Licence')]: rpm.license,
      [msg('Categories')]: info.categories.join(', '),
      [msg('AI rating')]: rating ? `${info.aiRating}: ${rating.meaning}` : msg('Not specified'),
      [msg('AI note')]: info.aiNote,
      [msg('Download', { id: 'download-size', desc: 'The size of the RPM file' })]:
        isMeasured && formatBytes(rpm.downloadSize),
      [msg('Installed', { id: 'installed-size', desc: 'The size once installed' })]:
        isMeasured && formatBytes(rpm.installedSize),
      [msg('Built')]: rpm.buildTime > 0 && formatDate(rpm.buildTime),
      [msg('Checksum')]:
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
    const label = `${at === 0 ? msg('Package') : kindOf(file)} · ${formatBytes(file.downloadSize)}`;
    return twoLineRow('download', label, baseName(file.location), urlOf(file));
  });
  return section(
    msg('Downloads'),
    html`<ul>
        ${rows}
      </ul>
      ${files.some(urlOf) ? nothing : html`<p class="hint inset">${msg('This repository comes without its RPM files.')}</p>`}`,
  );
}

function kindOf({ name, arch, evr }: PackageFile): string {
  if (isSourceArch(arch)) return msg('Source');
  if (name.endsWith('-debuginfo')) return msg('Debug symbols');
  return name.endsWith('-debugsource') ? msg('Debug sources') : `${evr}, ${arch}`;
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
