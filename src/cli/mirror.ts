import { cp, mkdir, readdir, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { type ReleaseIndex, writeReleaseIndex } from '../chum/release-index.ts';
import {
  ARCHITECTURES,
  type Channel,
  CHANNEL_PATHS,
  CHANNELS,
  CHUM_URLS,
  folderName,
  folderRelease,
  type Target,
} from '../chum/releases.ts';
import { RepodataError } from '../rpm/repodata/error.ts';
import { counted, errorMessage } from '../text/format.ts';
import { repositoryUrl } from '../text/web-url.ts';
import { type Command, readArguments, UsageError } from './command.ts';
import { mirrorRepository } from './mirror-repository.ts';
import { print, warn } from './output.ts';
import { describePlace, findUpstream, inside, type Place, readIndex } from './upstream.ts';

/** Marks a folder as a mirror, whose files a later run may replace. */
const MARKER = '.laituri-mirror';

interface Job {
  readonly out: string;
  readonly releases: readonly string[];
  readonly siteUrl: string | undefined;
  readonly mirrored: Target[];
  readonly failed: string[];
}

export const mirror: Command = {
  help: `laituri mirror OUT [--upstream URL|DIR] [--release R]... [--site-url URL]
  Writes a static site into OUT: the app, and repodata and Atom feeds under chum/.
  --upstream URL|DIR     the folder that holds <release>_<arch>/; Chum's by default
  --release R            only this release; may be repeated. All of them by default
  --site-url URL         where OUT will be published, for absolute links in the feeds`,

  async run(words, appFolder) {
    const { values, operand: out } = readArguments(
      words,
      {
        upstream: { type: 'string' },
        release: { type: 'string', multiple: true },
        'site-url': { type: 'string' },
      },
      'the folder to write the site into',
    );
    const releases = (values.release ?? []).map(readRelease);
    const job: Job = {
      out,
      releases,
      siteUrl: readSiteUrl(values['site-url']),
      mirrored: [],
      failed: [],
    };
    const upstream = await findUpstream(values.upstream);
    const main = await listed(upstream.main, releases);
    const testing = await readIndex(upstream.testing).catch(() => undefined);

    await writeApp(appFolder, out);
    for (const channel of CHANNELS) {
      const index = channel === 'main' ? main : testing;
      if (index?.targets.length) await mirrorChannel(job, channel, upstream[channel], index);
    }
    if (job.failed.length > 0) {
      throw new Error(`Not mirrored: ${job.failed.join(', ')}. Earlier copies of them are kept.`);
    }
    expectReleases(job.mirrored, releases, upstream.main, main);
    print(`Mirrored ${counted(job.mirrored.length, 'repository', 'repositories')} into ${out}.`);
  },
};

function readRelease(text: string): string {
  if (/^\d+(\.\d+){1,3}$/.test(text)) return text;
  throw new UsageError(`"${text}" is no release: give one such as 5.0 or 4.5.0.24.`);
}

function readSiteUrl(text: string | undefined): string | undefined {
  const url = text === undefined ? undefined : repositoryUrl(text);
  if (text !== undefined && !url)
    throw new UsageError(`"${text}" is not an http or https address.`);
  return url;
}

/** Rejects unless there is something to mirror, so that a mistake leaves OUT untouched. */
async function listed(place: Place, releases: readonly string[]): Promise<ReleaseIndex> {
  const index = await readIndex(place).catch((error: unknown) => {
    const lacksIndex =
      error instanceof RepodataError && ['missing', 'refused'].includes(error.fault);
    if (lacksIndex && releases.length > 0) return undefined;
    throw new Error(`${describePlace(place)}: ${errorMessage(error)}`, { cause: error });
  });
  if (!index) {
    const targets = releases.flatMap((text) =>
      ARCHITECTURES.map((arch) => ({ release: folderRelease(text), arch })),
    );
    return { targets, packagesUrl: null };
  }
  expectReleases(index.targets, releases, place, index);
  return index;
}

function isWanted({ release }: Target, releases: readonly string[]): boolean {
  return (
    releases.length === 0 || releases.some((text) => [text, folderRelease(text)].includes(release))
  );
}

/** Throws unless something was found, and every release that was asked for. */
function expectReleases(
  found: readonly Target[],
  releases: readonly string[],
  place: Place,
  { targets }: ReleaseIndex,
): void {
  const absent = releases.find((release) => !found.some((target) => isWanted(target, [release])));
  if (absent === undefined && found.length > 0) return;
  const others = [...new Set(targets.map(({ release }) => release))].filter(
    (other) => other !== absent,
  );
  const wanted = absent === undefined ? 'in a <release>_<arch> folder' : `for ${absent}`;
  const offer = absent !== undefined && others.length > 0 ? ` It lists ${others.join(', ')}.` : '';
  throw new Error(`${describePlace(place)} has no repository ${wanted}.${offer}`);
}

async function writeApp(appFolder: string, out: string): Promise<void> {
  await mkdir(out, { recursive: true }).catch((error: unknown) => {
    throw new Error(`The folder ${out} cannot be made: ${errorMessage(error)}.`, { cause: error });
  });
  const [present, appFiles] = await Promise.all([readdir(out), readdir(appFolder)]);
  const taken = [...appFiles, 'chum'].find((name) => present.includes(name));
  if (taken !== undefined && !present.includes(MARKER)) {
    throw new Error(
      `${out} is no mirror, and its ${taken} would be overwritten. Name another folder.`,
    );
  }
  await writeFile(
    join(out, MARKER),
    'Written by "laituri mirror", which may replace these files.\n',
  );
  await writeFile(join(out, '.nojekyll'), '');
  for (const name of appFiles) await rm(join(out, name), { recursive: true, force: true });
  await cp(appFolder, out, { recursive: true });
}

async function mirrorChannel(
  job: Job,
  channel: Channel,
  place: Place,
  index: ReleaseIndex,
): Promise<void> {
  const channelPath = `chum/${CHANNEL_PATHS[channel]}`;
  const folder = join(job.out, channelPath);
  await mkdir(folder, { recursive: true });
  for (const target of index.targets.filter((target) => isWanted(target, job.releases))) {
    const name = folderName(target);
    const label = CHANNEL_PATHS[channel] + name;
    try {
      const to = {
        folder: join(folder, name),
        sitePath: `${channelPath}${name}/`,
        siteUrl: job.siteUrl,
      };
      const copy = await mirrorRepository(inside(place, name), to, channel, target);
      print(`${label}: ${copy ? counted(copy.packageCount, 'package') : 'no repository'}`);
      for (const warning of copy?.warnings ?? []) warn(`${label}: ${warning}`);
      if (copy) job.mirrored.push(target);
    } catch (error) {
      warn(`${label}: ${errorMessage(error)}`);
      job.failed.push(label);
    }
  }
  const packagesUrl = index.packagesUrl ?? ('url' in place ? place.url : CHUM_URLS[channel]);
  const { targets } = await readIndex({ folder });
  await writeFile(join(folder, 'index.html'), writeReleaseIndex({ targets, packagesUrl }));
}
