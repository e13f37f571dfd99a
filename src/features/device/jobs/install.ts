import { sourceLabel } from '../../catalogue/index.ts';
import { readRpmHeader } from '../../../core/rpm/header.ts';
import { isSourceArch, runsOn, type Solvable } from '../../../core/rpm/package.ts';
import { counted, errorMessage } from '../../../core/text/format.ts';
import { impossible, type Job } from '../job.ts';
import type { Supply } from '../supply.ts';
import { type Candidate, planInstallation } from './plan-install.ts';

/** Installs or updates packages of the catalogue. Those that it lacks are named, and left out. */
export function installJob(
  title: string,
  outcome: string,
  names: readonly string[],
  supply: Supply,
): Job {
  const blobs = new Map<Candidate, Blob>();
  return {
    title,
    async plan(commands, facts, device) {
      const { wanted, leftOut } = await findBuilds(names, supply, facts.arch);
      return planInstallation(commands, { facts, device, wanted, leftOut, supply, outcome, blobs });
    },
  };
}

/** Updates what the device has when the plan is made, and names what is held back. */
export function updateAllJob(supply: Supply): Job {
  const blobs = new Map<Candidate, Blob>();
  return {
    title: 'Update all',
    async plan(commands, facts, device) {
      const installed = [...(await device.installed.read(commands)).values()];
      const found = await findBuilds(supply.updatesAmong(installed), supply, facts.arch);
      const { wanted } = found;
      const leftOut = installed
        .flatMap((rpm) => {
          const reason = supply.hasNewer(rpm) && supply.whyHeldBack(rpm);
          return reason ? `The newer ${rpm.name} is left out: ${reason}.` : [];
        })
        .concat(found.leftOut);
      if (wanted.length === 0) return impossible('There is nothing to update.', ...leftOut);
      const outcome =
        leftOut.length > 0
          ? `Updated ${counted(wanted.length, 'package')}`
          : 'Everything is up to date';
      return planInstallation(commands, { facts, device, wanted, leftOut, supply, outcome, blobs });
    },
  };
}

async function findBuilds(
  names: readonly string[],
  supply: Supply,
  arch: string,
): Promise<{ wanted: Candidate[]; leftOut: string[] }> {
  const available = await supply.packagesFor(arch);
  const lacking = names.filter((name) => available.named(name).length === 0);
  const { title } = sourceLabel(supply.source);
  return {
    wanted: names.flatMap((name) => available.named(name)),
    leftOut: lacking.length > 0 ? [`${title} has no ${arch} build of ${lacking.join(', ')}.`] : [],
  };
}

/** Installs files from this computer, with whatever they need from the catalogue. */
export function installFilesJob(files: readonly File[], supply: Supply | undefined): Job {
  const what = files.length === 1 ? (files[0]?.name ?? '') : `${files.length} files`;
  const outcome = `Installed ${what}`;
  const blobs = new Map<Candidate, Blob>();
  return {
    title: `Install ${what}`,
    async plan(commands, facts, device) {
      const wanted: Candidate[] = [];
      const refusals: string[] = [];
      for (const file of files) {
        try {
          const rpm = await readDropped(file, facts.arch);
          if (wanted.some(({ name }) => name === rpm.name))
            throw new Error(`Another of the files is ${rpm.name} too. Choose one of them.`);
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
        supply,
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
    throw new Error(`It is a source package, which cannot be installed. Get the one for ${arch}.`);
  if (!runsOn(rpm.arch, arch))
    throw new Error(`It is for ${rpm.arch}, and this device takes ${arch}.`);
  return rpm;
}
