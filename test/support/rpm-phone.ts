// A phone for the package jobs: the host's real rpm on a database of its own, and a real repository.
import { execFileSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { Addresses } from '../../src/features/catalogue/addresses.ts';
import { LoadedCatalogue } from '../../src/features/catalogue/loaded-catalogue.ts';
import { buildParts, shardCountFor } from '../../src/features/catalogue/worker/build-parts.ts';
import { buildCatalogue } from '../../src/core/chum/catalogue.ts';
import { PackageSource } from '../../src/features/device/package-source.ts';
import { buildRpm, canBuildPackages, PHONE_FOLDER, publish } from '../lab/rig/phone-packages.mjs';
import { openPhone } from './job-plans.ts';
import { readFiles } from './memory-files.ts';
import { lacksShell } from './real-shell.ts';
import { lacks } from './shared-data.mjs';

const CHUM = { kind: 'chum', channel: 'main', release: '5.0', arch: 'i486' };

export const lacksRpmPhone = () =>
  lacksShell('dash') || lacks(canBuildPackages(), 'the package jobs', 'rpm and createrepo_c');

const built = new Map();

/** With no files by default, so that installing it touches nothing on the host. */
export function rpmOf(name, spec = {}) {
  const key = JSON.stringify([name, spec]);
  if (!built.has(key)) built.set(key, buildRpm({ name, arch: 'noarch', files: {}, ...spec }));
  return built.get(key);
}

export const dropped = ({ name, buffer }) => new File([buffer], name);

/** `installed` are only in the database. rpm counts as running while the home has a file `busy`. */
export async function openRpmPhone({ installed = [], programs = {}, facts = {} } = {}) {
  const phone = await openPhone({
    facts,
    shellProgram: 'dash',
    programs: {
      rpm: 'exec /usr/bin/rpm --dbpath "$HOME/db" -D "__plugindir %{nil}" "$@"',
      pidof: '[ -e "$HOME/busy" ]',
      ssu: 'exit 1',
      ...programs,
    },
  });
  const { home } = phone;
  const rpm = (...words) =>
    execFileSync(join(home, 'rpm'), words, {
      env: { HOME: home },
      encoding: 'utf8',
      stdio: 'pipe',
    });
  const all = [rpmOf('base', { tags: ['Provides: /bin/sh'] }), ...installed];
  for (const { name, buffer } of all) writeFileSync(join(home, name), buffer);
  rpm('-i', '--justdb', '--nodeps', ...all.map(({ name }) => join(home, name)));
  const staging = join(home, '.cache/laituri');
  const downloads = [];

  return Object.assign(phone, {
    rpm,
    staging,
    /** The name of each file that has been fetched. */
    downloads,
    installed: () =>
      rpm('-qa', '--qf', '%{NAME}-%{VERSION}\n')
        .split('\n')
        .filter((name) => name && name !== 'base-1.0')
        .sort(),
    staged: () => (existsSync(staging) ? readdirSync(staging).sort() : []),

    /** `stored` may alter the JSON of the catalogue's records. */
    async supplyOf(rpms, options = {}) {
      const { source = CHUM, appUrl = 'https://app.test/', packagesUrl = null } = options;
      const { stored = (json) => json } = options;
      publish(join(home, 'chum'), rpms);
      const read = (path) => readFileSync(join(home, 'chum', PHONE_FOLDER, path));
      const paths = ['repomd.xml', 'primary.xml.gz', 'other.xml.gz'].map(
        (name) => `repodata/${name}`,
      );
      const entries = buildCatalogue(
        await readFiles(Object.fromEntries(paths.map((path) => [path, read(path)]))),
      );
      const parts = new Map(buildParts(entries).parts);
      const header = { source, shardCount: shardCountFor(entries.length) };
      const readPart = async (_, name) => ({ header, json: stored(parts.get(name)) });
      return new PackageSource(await LoadedCatalogue.load({ readPart }, ''), {
        addresses: new Addresses(appUrl, { known: () => ({ packagesUrl }) }),
        async get(url) {
          downloads.push(basename(url));
          return new Response(read(basename(url)));
        },
      });
    },
  });
}
