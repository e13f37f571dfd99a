import type { Command } from 'commander';
import type { ReleaseIndex } from '../core/chum/release-index.ts';
import type { Target } from '../core/chum/releases.ts';
import { counted, errorMessage } from '../core/text/format.ts';
import { repositoryUrl } from '../core/text/web-url.ts';
import { UsageError } from './command.ts';
import { listApp, mirrorApp } from './mirror/app.ts';
import { ChannelMirror, isWanted, type Job } from './mirror/channel.ts';
import { updateSite } from './mirror/site-update.ts';
import { print } from './output.ts';
import { describePlace, findUpstream, type Place, UPSTREAM_HELP } from './upstream.ts';

interface Options {
  readonly upstream?: string;
  readonly release?: readonly string[];
  readonly siteUrl?: string;
}

export function define(command: Command, appFolder: string): void {
  command
    .description('Writes a static site into OUT: the app, and repodata and Atom feeds under chum/.')
    .argument('<OUT>', 'the folder to write the site into')
    .option('--upstream <URL|DIR>', UPSTREAM_HELP)
    .option(
      '--release <R>',
      'only this release; may be repeated. All of them by default',
      addRelease,
    )
    .option(
      '--site-url <URL>',
      'where OUT will be published, for absolute links in the feeds',
      readSiteUrl,
    )
    .action((out: string, options: Options) => mirror(out, options, appFolder));
}

async function mirror(out: string, options: Options, appFolder: string): Promise<void> {
  const { release: releases = [], siteUrl } = options;
  const job: Job = { releases, siteUrl, mirrored: [], failed: [] };
  const upstream = await findUpstream(options.upstream);
  const main = new ChannelMirror(job, 'main', upstream.main);
  // Unless there is something to mirror, OUT is not even made.
  const index = await main.readIndex().catch((error: unknown) => {
    throw new Error(`${describePlace(upstream.main)}: ${errorMessage(error)}`, { cause: error });
  });
  expectReleases(index.targets, releases, upstream.main, index);

  const appPaths = await listApp(appFolder);
  await updateSite(out, appPaths, async (site) => {
    await mirrorApp(site, appFolder, appPaths);
    await main.copy(site, index);
    await new ChannelMirror(job, 'testing', upstream.testing).copy(site);
  });
  if (job.failed.length > 0) {
    throw new Error(`Not mirrored: ${job.failed.join(', ')}. Earlier copies of them are kept.`);
  }
  expectReleases(job.mirrored, releases, upstream.main, index);
  print(`Mirrored ${counted(job.mirrored.length, 'repository', 'repositories')} into ${out}.`);
}

function addRelease(text: string, earlier: readonly string[] = []): readonly string[] {
  if (/^\d+(\.\d+){1,3}$/.test(text)) return [...earlier, text];
  throw new UsageError(`"${text}" is no release: give one such as 5.0 or 4.5.0.24.`);
}

function readSiteUrl(text: string): string {
  const url = repositoryUrl(text);
  if (!url) throw new UsageError(`"${text}" is not an http or https address.`);
  return url;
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
