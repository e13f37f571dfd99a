import { html, type TemplateResult } from 'lit';
import { AI_RATINGS } from '../../../../core/chum/ai-rating.ts';
import { COMPONENT_TYPES, titleFromName } from '../../../../core/chum/package-info.ts';
import type { Options } from '../../../../ui/forms/choice-fields.ts';
import { section } from '../../../../ui/silica/widgets.ts';
import type { FieldName } from '../../../../core/spectacle/metadata/fields.ts';
import {
  categoriesField,
  type Form,
  type Key,
  keySelect,
  keyText,
  screenshotsField,
} from './fields.ts';

const WORDING: Readonly<Record<FieldName, readonly [label: string, help: string]>> = {
  Title: ['Title', 'Up to about 24 characters. Without it, a title is made of the package’s name.'],
  Type: ['Type', 'Chum GUI’s list of apps holds only desktop and console applications.'],
  Categories: [
    'Categories',
    'The other clients list a package only under the main ones, which are shown here.',
  ],
  DeveloperName: ['Developer', 'Without it, the owner of the repository is named.'],
  PackagedBy: [
    'Packaged by',
    'If that is not the developer. Chum GUI then puts this name under the title.',
  ],
  AIRating: ['AI rating', 'A newer key, which older clients pass over.'],
  AINote: ['AI note', 'A sentence on how AI was used.'],
  PackageIcon: ['Icon', 'An SVG, or a PNG of 172 to 256 pixels.'],
  Screenshots: ['Screenshots', 'The addresses of the image files, in the order to show them.'],
  DescriptionMD: [
    'Markdown description',
    'A file such as the README, which is shown in place of the prose.',
  ],
  Repo: [
    'Source code',
    'On GitHub, GitLab or Codeberg, it also gives the issue tracker and the releases.',
  ],
  PackagingRepo: [
    'Packaging repository',
    'If the packaging is kept apart. Issues and releases then come from here.',
  ],
  Homepage: [
    'Homepage',
    'Without it, the package’s URL. Chum’s website drops that as soon as another link is set.',
  ],
  Help: ['Help', 'A forum thread or a discussion page.'],
  Bugtracker: ['Issue tracker', 'Without it, the repository’s issues, except on Chum’s website.'],
  Donation: ['Donations', 'Chum GUI shows a Donate button.'],
};

const RATINGS: Options<string> = [
  ['', 'Not specified'],
  ...Object.entries(AI_RATINGS).map(
    ([letter, { label }]) => [letter, `${letter}: ${label}`] as const,
  ),
];

export function formSections(form: Form): TemplateResult {
  const key = (name: FieldName): Key => ({ name, label: WORDING[name][0], help: WORDING[name][1] });
  const texts = (...names: FieldName[]): TemplateResult[] =>
    names.map((name) => keyText(form, key(name)));
  const group = (heading: string, fields: unknown[]): TemplateResult =>
    section(heading, html`<div class="inset">${fields}</div>`);
  const impliedType = form.packageName.startsWith('harbour-') ? 'desktop-application' : 'generic';
  const types: Options<string> = [
    ['', `Not set (${impliedType})`],
    ...[...COMPONENT_TYPES].map((type) => [type, type] as const),
  ];
  return html`
    ${group('Listing', [
      keyText(form, key('Title'), titleFromName(form.packageName)),
      keySelect(form, key('Type'), types),
      categoriesField(form, key('Categories')),
    ])}
    ${group('Pictures and text', [texts('PackageIcon'), screenshotsField(form, key('Screenshots')), texts('DescriptionMD')])}
    ${group('Addresses', texts('Repo', 'PackagingRepo', 'Homepage', 'Help', 'Bugtracker', 'Donation'))}
    ${group('Credits', [texts('DeveloperName', 'PackagedBy'), keySelect(form, key('AIRating'), RATINGS), texts('AINote')])}
  `;
}
