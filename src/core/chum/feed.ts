import { groupByVersion, parseChangelog } from '../rpm/changelog.ts';
import { formatEvr, shortVersion } from '../rpm/version.ts';
import { urlComponent } from '../text/web-url.ts';
import { escapeXml } from '../text/xml-text.ts';
import { xmlDocument, type XmlElement, xmlElement } from '../text/xml-writer.ts';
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

/** An Atom feed of the latest versions. Entry ids omit the release, so a rebuild is not announced. */
export function writeFeed(feed: Feed, entries: readonly CatalogueEntry[]): string {
  const latest = [...entries].sort((a, b) => b.updated - a.updated).slice(0, FEED_LENGTH);
  return xmlDocument(
    xmlElement('feed', { xmlns: 'http://www.w3.org/2005/Atom' }, [
      textElement('id', feed.id),
      textElement('title', feed.title),
      textElement('updated', isoDate(latest[0]?.updated ?? 0)),
      xmlElement('author', {}, [textElement('name', 'SailfishOS:Chum')]),
      xmlElement('link', { rel: 'self', href: feed.selfUrl }),
      xmlElement('link', { href: feed.appUrl }),
      ...latest.map((entry) => feedEntry(feed, entry)),
    ]),
  );
}

function feedEntry(feed: Feed, { rpm, info, changelog, updated }: CatalogueEntry): XmlElement {
  const name = urlComponent(rpm.name);
  const version = urlComponent(formatEvr({ ...rpm, release: '' }));
  const author = creditedDeveloper(info) ?? info.packagedBy;
  const newest = groupByVersion(parseChangelog(changelog))[0];
  const changes = newest?.date === updated ? newest.entries.map(({ text }) => text) : [];
  // Readers collapse the line breaks of plain text, so the content is HTML made of escaped text.
  const content = [rpm.summary, ...changes]
    .filter((text) => /[^\s-]/.test(text))
    .map((text) => `<p>${escapeXml(text).replaceAll('\n', '<br>')}</p>`);
  return xmlElement('entry', {}, [
    textElement('id', `${feed.id}:${name}:${version}`),
    textElement('title', `${info.title} ${shortVersion(rpm.version)}`),
    textElement('updated', isoDate(updated)),
    xmlElement('link', { href: `${feed.appUrl}#/package/${name}` }),
    ...(author ? [xmlElement('author', {}, [textElement('name', author)])] : []),
    ...info.categories.map((term) => xmlElement('category', { term })),
    textElement('summary', rpm.summary),
    xmlElement('content', { type: 'html' }, content.join('')),
  ]);
}

function textElement(name: string, content: string): XmlElement {
  return xmlElement(name, {}, content);
}

function isoDate(seconds: number): string {
  return new Date(seconds * 1000).toISOString().replace('.000', '');
}
