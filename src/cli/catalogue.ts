import { basename, join, resolve } from 'node:path';
import type { Command } from 'commander';
import { buildCatalogue, type CatalogueEntry } from '../core/chum/catalogue.ts';
import { parseFolderName } from '../core/chum/releases.ts';
import { parseChangelog } from '../core/rpm/changelog.ts';
import { readRepomd, readRepository } from '../core/rpm/repodata/repository.ts';
import { formatEvr } from '../core/rpm/version.ts';
import { counted } from '../core/text/format.ts';
import { NODE_CODECS } from './codecs.ts';
import { print, printable, warn } from './output.ts';
import { filesAt, findPlace } from './upstream.ts';

/** One very long value must not push every row's other columns off the screen. */
const MAX_COLUMN_WIDTH = 36;

export function define(command: Command): void {
  command
    .description('Prints what the app would show for a repository.')
    .argument('<REPO>', 'a repository: a folder or a URL')
    .option('--json', 'every field, with changelogs, as {"packages": [...]}')
    .action(printCatalogue);
}

async function printCatalogue(repo: string, { json }: { json?: boolean }): Promise<void> {
  const place = await findPlace(repo.includes('://') ? repo : repositoryFolder(repo));
  const files = filesAt(place);
  const repository = await readRepository(files, await readRepomd(files), NODE_CODECS);
  const folder = basename('url' in place ? place.url : resolve(place.folder));
  const entries = buildCatalogue(repository, parseFolderName(folder)?.arch);
  entries.sort((a, b) => (a.rpm.name < b.rpm.name ? -1 : 1));

  const problem = repository.changelogProblem;
  if (problem) warn(`Changelogs are unavailable. ${problem.message}`);
  const changelogProblem = problem?.message;
  print(
    json
      ? JSON.stringify({ packages: entries.map(toJson), changelogProblem }, null, 2)
      : toTable(entries),
  );
}

/** People also name `repodata` itself, or its repomd.xml. */
function repositoryFolder(path: string): string {
  if (basename(path) === 'repomd.xml') return join(path, '../..');
  return basename(resolve(path)) === 'repodata' ? join(path, '..') : path;
}

/** The documented output: keys may be added, never renamed or removed. */
function toJson({ rpm, info, changelog }: CatalogueEntry): object {
  return {
    name: rpm.name,
    title: info.title,
    type: info.type,
    summary: rpm.summary || null,
    epoch: rpm.epoch,
    version: rpm.version,
    release: rpm.release,
    arch: rpm.arch,
    location: rpm.location || null,
    locationBase: rpm.locationBase || null,
    description: info.description || null,
    categories: info.categories,
    developer: info.developer,
    packagedBy: info.packagedBy,
    icon: info.icon,
    screenshots: info.screenshots,
    links: info.links,
    extraLinks: info.extraLinks,
    descriptionMarkdown: info.descriptionMarkdown,
    aiRating: info.aiRating,
    aiNote: info.aiNote,
    license: rpm.license || null,
    changelog: parseChangelog(changelog),
  };
}

function toTable(entries: readonly CatalogueEntry[]): string {
  const rows = [
    ['NAME', 'VERSION', 'TITLE', 'SUMMARY'],
    ...entries.map(({ rpm, info }) =>
      [rpm.name, formatEvr(rpm), info.title, rpm.summary].map(printable),
    ),
  ];
  const widths = [0, 1, 2].map((column) =>
    Math.min(
      MAX_COLUMN_WIDTH,
      rows.reduce((widest, row) => Math.max(widest, row[column]?.length ?? 0), 0),
    ),
  );
  const lines = rows.map((row) =>
    row
      .map((cell, at) => cell.padEnd(widths[at] ?? 0))
      .join('  ')
      .trimEnd(),
  );
  return `${lines.join('\n')}\n\n${counted(entries.length, 'package')}`;
}
