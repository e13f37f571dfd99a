/** @import { SamplePackage } from '../types.mjs' */
import { mkdirSync, readdirSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { seededRandom } from '../seeded.mjs';
import { fillBuildRoot, writeFiller } from './payload.mjs';
import { sourceArchiveOf, specOf } from './spec.mjs';
import { run } from './tools.mjs';

const HOUR_SECONDS = 3600;
const PUBLISH_DELAY_SECONDS = 240;

const MACROS = {
  _chum: '1',
  vendor: 'chum',
  _buildhost: 'build.example.org',
  _binary_payload: 'w1.gzdio',
  _source_payload: 'w1.gzdio',
  // Without these three, the clock and the user's name would end up in the checksums.
  use_source_date_epoch_as_buildtime: '1',
  clamp_mtime_to_source_date_epoch: '1',
  _srcdefattr: '(644,root,root,755)',
};

/**
 * Builds and indexes every package inside `workFolder`.
 * @param {SamplePackage[]} packages
 * @param {string} workFolder
 * @returns {string} The path of the repodata folder.
 */
export function buildRepodata(packages, workFolder) {
  const repository = join(workFolder, 'repository');
  mkdirSync(repository);
  for (const pkg of packages) buildRpms(pkg, join(workFolder, pkg.name), repository);
  run('createrepo_c', [
    '--no-database',
    '--general-compress-type=gz',
    '--changelog-limit=20',
    `--revision=${Math.max(...packages.map(buildTimeOf)) + HOUR_SECONDS}`,
    '--set-timestamp-to-revision',
    repository,
  ]);
  return join(repository, 'repodata');
}

/**
 * Seconds since 1970, at some hour of the day after the newest release.
 * @param {SamplePackage} pkg
 */
function buildTimeOf({ name, releases: [[, day]] }) {
  const hours = 30 + 12 * seededRandom(name)();
  return Date.parse(day) / 1000 + Math.round(hours * HOUR_SECONDS);
}

/**
 * @param {SamplePackage} pkg
 * @param {string} folder
 * @param {string} repository
 */
function buildRpms(pkg, folder, repository) {
  const buildRoot = join(folder, 'root');
  const spec = join(folder, `${pkg.name}.spec`);
  fillBuildRoot(pkg, buildRoot);
  writeFiller(folder, sourceArchiveOf(pkg), pkg.kilobytes * 0.8);
  writeFileSync(spec, specOf(pkg));
  const buildTime = buildTimeOf(pkg);
  // rpm only clamps later times, so a clock behind the build time would show through.
  for (const path of pathsUnder(folder)) utimesSync(path, buildTime, buildTime);

  const macros = Object.entries({
    ...MACROS,
    _topdir: folder,
    _sourcedir: folder,
    _rpmdir: repository,
    _srcrpmdir: join(repository, 'src'),
  }).flatMap(([name, value]) => ['--define', `${name} ${value}`]);
  const earlierPaths = new Set(pathsUnder(repository));
  run(
    'rpmbuild',
    ['-ba', '--target=aarch64', '--nodeps', `--buildroot=${buildRoot}`, ...macros, spec],
    {
      HOME: folder,
      SOURCE_DATE_EPOCH: String(buildTime),
    },
  );

  // createrepo_c records the modification time of each RPM.
  const publishTime = buildTime + PUBLISH_DELAY_SECONDS;
  for (const path of pathsUnder(repository)) {
    if (!earlierPaths.has(path)) utimesSync(path, publishTime, publishTime);
  }
}

/** @param {string} folder */
function pathsUnder(folder) {
  return readdirSync(folder, { recursive: true, encoding: 'utf8' }).map((path) =>
    join(folder, path),
  );
}
