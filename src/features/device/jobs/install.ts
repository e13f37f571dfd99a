import { msg, str } from '@lit/localize';
import { plural } from '../../../platform/plural.ts';
import { sourceLabel } from '../../catalogue/index.ts';
import { readRpmHeader } from '../../../core/rpm/header.ts';
import { isSourceArch, runsOn, type Solvable } from '../../../core/rpm/package.ts';
import { errorMessage } from '../../../core/text/format.ts';
import { impossible, type Job } from '../job.ts';
import type { PackageSource } from '../package-source.ts';
import { type Candidate, planInstallation } from './plan-install.ts';

/** Installs or updates packages of the catalogue. Those that it lacks are named, and left out. */
export function installJob(
  title: string,
  outcome: string,
  names: readonly string[],
  packageSource: PackageSource,
): Job {
  const blobs = new Map<Candidate, Blob>();
  return {
    title,
    async plan(commands, facts, device) {
      const { wanted, leftOut } = await findBuilds(names, packageSource, facts.arch);
      return planInstallation(commands, {
        facts,
        device,
        wanted,
        leftOut,
        packageSource,
        outcome,
        blobs,
      });
    },
  };
}

/** Installs one package of the catalogue, or updates it. `title` is the name that is shown. */
export function installOneJob(
  { name, title }: { name: string; title: string },
  isUpdate: boolean,
  packageSource: PackageSource,
): Job {
  return isUpdate
    ? installJob(msg(str`Update ${title}`), msg(str`Updated ${title}`), [name], packageSource)
    : installJob(msg(str`Install ${title}`), msg(str`Installed ${title}`), [name], packageSource);
}

/** Updates what the device has when the plan is made, and names what is held back. */
export function updateAllJob(packageSource: PackageSource): Job {
  const blobs = new Map<Candidate, Blob>();
  return {
    title: msg('Update all'),
    async plan(commands, facts, device) {
      const installed = [...(await device.installed.read(commands)).values()];
      const found = await findBuilds(
        packageSource.updatesAmong(installed),
        packageSource,
        facts.arch,
      );
      const { wanted } = found;
      const leftOut = installed
        .flatMap((rpm) => {
          const reason = packageSource.hasNewer(rpm) && packageSource.whyHeldBack(rpm);
          return reason ? msg(str`The newer ${rpm.name} is left out: ${reason}.`) : [];
        })
        .concat(found.leftOut);
      if (wanted.length === 0) return impossible(msg('There is nothing to update.'), ...leftOut);
      const outcome =
        leftOut.length > 0
          ? plural(wanted.length, msg('one {Updated # package} other {Updated # packages}'))
          : msg('Everything is up to date');
      return planInstallation(commands, {
        facts,
        device,
        wanted,
        leftOut,
        packageSource,
        outcome,
        blobs,
      });
    },
  };
}

async function findBuilds(
  names: readonly string[],
  packageSource: PackageSource,
  arch: string,
): Promise<{ wanted: Candidate[]; leftOut: string[] }> {
  const available = await packageSource.packagesFor(arch);
  const lacking = names.filter((name) => available.named(name).length === 0);
  const { title } = sourceLabel(packageSource.source);
  return {
    wanted: names.flatMap((name) => available.named(name)),
    leftOut:
      lacking.length > 0 ? [msg(str`${title} has no ${arch} build of ${lacking.join(', ')}.`)] : [],
  };
}

/** Installs files from this computer, with whatever they need from the catalogue. */
export function installFilesJob(
  files: readonly File[],
  packageSource: PackageSource | undefined,
): Job {
  const what =
    files.length === 1
      ? (files[0]?.name ?? '')
      : plural(files.length, msg('one {# file} other {# files}'));
  const outcome = msg(str`Installed ${what}`);
  const blobs = new Map<Candidate, Blob>();
  return {
    title: msg(str`Install ${what}`),
    async plan(commands, facts, device) {
      const wanted: Candidate[] = [];
      const refusals: string[] = [];
      for (const file of files) {
        try {
          const rpm = await readDropped(file, facts.arch);
          if (wanted.some(({ name }) => name === rpm.name))
            throw new Error(msg(str`Another of the files is ${rpm.name} too. Choose one of them.`));
          wanted.push({ ...rpm, file });
        } catch (error) {
          refusals.push(`${file.name}: ${errorMessage(error)}`);
        }
      }
      if (refusals.length > 0) return impossible(...refusals);
      return planInstallation(commands, {
        facts,
        device,
        wanted,
        leftOut: [],
        packageSource,
        outcome,
        blobs,
      });
    },
  };
}

async function readDropped(file: File, arch: string): Promise<Solvable> {
  const read = async (start: number, end: number): Promise<Uint8Array> =>
    new Uint8Array(await file.slice(start, end).arrayBuffer());
  const rpm = await readRpmHeader({ size: file.size, read });
  if (isSourceArch(rpm.arch))
    throw new Error(
      msg(str`It is a source package, which cannot be installed. Get the one for ${arch}.`),
    );
  if (!runsOn(rpm.arch, arch))
    throw new Error(msg(str`It is for ${rpm.arch}, and this device takes ${arch}.`));
  return rpm;
}
