import { groupByVersion, parseChangelog } from '../rpm/changelog.ts';
import { formatEvr, shortVersion } from '../rpm/version.ts';
import { urlComponent } from '../text/web-url.ts';
import { escapeXml } from '../text/xml-text.ts';
import type { CatalogueEntry } from './catalogue.ts';
import { creditedDeveloper } from './package-info.ts';

/** More than Chum publishes between two polls of a reader that was off for a week. */
const FEED_LENGTH = 50;

export interface Feed {
  /** A URN. Entry ids extend it, so it must never change. */
  readonly id: string;
  readonly title: string;
  /** The feed's own address, and the app's: absolute, or relative to the feed. */
  readonly selfUrl: string;
  readonly appUrl: string;
}

/** An Atom feed of the latest versions. An entry's id leaves the release out: a rebuild is no news. */
export function writeFeed(feed: Feed, entries: readonly CatalogueEntry[]): string {
  const latest = [...entries].sort((a, b) => b.updated - a.updated).slice(0, FEED_LENGTH);
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    '<feed xmlns="http://www.w3.org/2005/Atom">',
    element('id', feed.id),
    element('title', feed.title),
    element('updated', isoDate(latest[0]?.updated ?? 0)),
    `<author>${element('name', 'SailfishOS:Chum')}</author>`,
    `<link rel="self" href="${escapeXml(feed.selfUrl)}"/>`,
    `<link href="${escapeXml(feed.appUrl)}"/>`,
    ...latest.flatMap((entry) => feedEntry(feed, entry)),
    '</feed>',
    '',
  ].join('\n');
}

function feedEntry(feed: Feed, { rpm, info, changelog, updated }: CatalogueEntry): string[] {
  const name = urlComponent(rpm.name);
  const version = urlComponent(formatEvr({ ...rpm, release: '' }));
  const author = creditedDeveloper(info) ?? info.packagedBy;
  const newest = groupByVersion(parseChangelog(changelog))[0];
  const changes = newest?.date === updated ? newest.entries.map(({ text }) => text) : [];
  // Readers collapse the line breaks of plain text, so the content is HTML made of escaped text.
  const content = [rpm.summary, ...changes]
    .filter((text) => /[^\s-]/.test(text))
    .map((text) => `<p>${escapeXml(text).replaceAll('\n', '<br>')}</p>`);
  return [
    '<entry>',
    element('id', `${feed.id}:${name}:${version}`),
    element('title', `${info.title} ${shortVersion(rpm.version)}`),
    element('updated', isoDate(updated)),
    `<link href="${escapeXml(`${feed.appUrl}#/package/${name}`)}"/>`,
    ...(author ? [`<author>${element('name', author)}</author>`] : []),
    ...info.categories.map((category) => `<category term="${escapeXml(category)}"/>`),
    element('summary', rpm.summary),
    `<content type="html">${escapeXml(content.join(''))}</content>`,
    '</entry>',
  ];
}

function element(name: string, text: string): string {
  return `<${name}>${escapeXml(text)}</${name}>`;
}

function isoDate(seconds: number): string {
  return new Date(seconds * 1000).toISOString().replace('.000', '');
}
