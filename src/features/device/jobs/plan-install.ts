// Turns the packages that a user wants into the steps that put them on a device.
import { msg, str } from '@lit/localize';
import { sourceLabel } from '../../catalogue/index.ts';
import { CHANNEL_TITLES } from '../../../core/chum/releases.ts';
import type { Addition } from '../../../core/rpm/install-plan.ts';
import { PackageSet } from '../../../core/rpm/package-set.ts';
import type { Solvable } from '../../../core/rpm/package.ts';
import { compareEvr, formatEvr } from '../../../core/rpm/version.ts';
import type { DeviceFacts } from '../../../core/sailfish/device-facts.ts';
import type { Commands } from '../../../io/remote-shell/commands.ts';
import { formatBytes } from '../../../core/text/format.ts';
import type { Device } from '../device.ts';
import { impossible, type Job, type Plan, type Step } from '../job.ts';
import type { Offered, PackageSource } from '../package-source.ts';
import { downloadWarnings, essentialRemovals, replacementWarnings } from './install-risks.ts';
import { describeMissing, describeProblem, readDatabase, resolve } from './resolve.ts';
import {
  installStep,
  noRpm,
  pkconStep,
  signatureStep,
  type Staged,
  tidyStep,
} from './rpm-steps.ts';
import { chumChannelOf, chumJob } from './ssu.ts';
import { cleanUpStaged } from './staged-packages.ts';
import { outgoingFile, type OutgoingFile, sendStep, stagingFolder } from './transfer-steps.ts';

const pkconWarning = (): string =>
  msg('In what it fetches, pkcon accepts unsigned packages, new keys and licences without asking.');

/** A package of the catalogue, or a file that the user chose. */
export type Candidate = Offered | (Solvable & { readonly file: File });

export interface InstallRequest {
  readonly facts: DeviceFacts;
  readonly device: Device;
  readonly wanted: readonly Candidate[];
  /** Why some of what was asked for is left out. */
  readonly leftOut: readonly string[];
  readonly packageSource: PackageSource | undefined;
  readonly outcome: string;
  /** What has been downloaded. It outlasts a plan, so that another try fetches nothing twice. */
  readonly blobs: Map<Candidate, Blob>;
}

export async function planInstallation(commands: Commands, request: InstallRequest): Promise<Plan> {
  const { facts, packageSource, leftOut, outcome } = request;
  if (!facts.tools.has('rpm')) return noRpm();
  const installed = await readDatabase(commands);
  const order = (rpm: Candidate): number[] =>
    installed.named(rpm.name).map((old) => compareEvr(rpm, old));
  // Only a file that the user chose may be older than what is there.
  const wanted = request.wanted.filter((rpm) =>
    order(rpm).every((each) => each > 0 || (each < 0 && 'file' in rpm)),
  );
  if (wanted.length === 0)
    return impossible(
      ...leftOut,
      ...(request.wanted.length > 0 ? [msg('It is installed already.')] : []),
    );

  const available: PackageSet<Candidate> =
    (await packageSource?.packagesFor(facts.arch)) ?? new PackageSet([]);
  const { additions, problems } = await resolve(commands, { wanted, available, installed });
  const sourceName = packageSource ? sourceLabel(packageSource.source).title : msg('a catalogue');
  const hasPkcon = facts.tools.has('pkcon');
  const toFetch = problems.filter(({ kind }) => hasPkcon && kind === 'missing');
  const packages = additions.map(({ rpm }) => rpm);
  const downloads = downloadsAmong(packages);
  const isDowngrade = wanted.some((rpm) => order(rpm).includes(-1));
  const removals = essentialRemovals(additions);
  const risks = [...leftOut, ...replacementWarnings(additions, installed)];
  return {
    items: additions.map(describeAddition),
    obstacles: [
      ...removals,
      ...problems.flatMap((each) =>
        toFetch.includes(each) ? [] : describeProblem(each, sourceName),
      ),
      ...(downloads.some((rpm) => !packageSource?.urlOf(rpm))
        ? [msg('This catalogue has only the list of its packages, and not their files.')]
        : []),
    ],
    warnings: [
      ...risks,
      ...(toFetch.length > 0 ? [`${describeMissing(toFetch, sourceName)} ${pkconWarning()}`] : []),
      ...(packageSource && downloads.length > 0
        ? downloadWarnings(packageSource, downloads, facts)
        : []),
      ...(downloads.some((rpm) => packageSource?.isVerifiable(rpm))
        ? [
            msg(
              'Not signed: Chum signs no packages. Each download is checked against the checksum in its catalogue instead.',
            ),
          ]
        : []),
    ],
    ...sendAndInstall(packages, request, (staged) =>
      toFetch.length > 0 ? installLocalStep(staged) : installStep(staged, isDowngrade),
    ),
    acceptLabel: packages.every((rpm) => order(rpm).includes(1)) ? msg('Update') : msg('Install'),
    outcome,
    alternative:
      hasPkcon && downloads.length > 0 && removals.length === 0
        ? { label: msg('Let the device fetch it'), job: fetchJob({ ...request, wanted }, risks) }
        : undefined,
  };
}

/** Has the device download the packages itself, for when this computer cannot. */
function fetchJob(request: InstallRequest, risks: readonly string[]): Job {
  const { wanted, packageSource, outcome } = request;
  const source = packageSource?.source;
  const channel = source?.kind === 'chum' ? source.channel : undefined;
  return {
    title: msg('Install with pkcon'),
    async plan(commands, facts, device) {
      const canAsk = channel && facts.tools.has('ssu');
      const lacksChum = canAsk && chumChannelOf(await device.ssu.read(commands)) !== channel;
      const names = downloadsAmong(wanted).map(({ name }) => name);
      return {
        items: wanted.map((rpm) => ({ name: rpm.name, detail: formatEvr(rpm) })),
        warnings: [
          ...risks,
          lacksChum
            ? msg(
                str`The device does not have ${CHANNEL_TITLES[channel]} among its repositories. Add it first, or pkcon will not find its packages.`,
              )
            : msg(
                'The device fetches what it needs from its own repositories, so it must be online and have this one added.',
              ),
          pkconWarning(),
        ],
        ...(names.length > 0
          ? { steps: [pkconStep(['install', '--', ...names], wanted)] }
          : sendAndInstall(wanted, { ...request, facts }, installLocalStep)),
        acceptLabel: msg('Install'),
        outcome,
        alternative: lacksChum
          ? { label: msg(str`Add ${CHANNEL_TITLES[channel]}`), job: chumJob(channel) }
          : undefined,
      };
    },
  };
}

/** A failed transaction may have installed some of the packages, so a retry makes a new plan. */
function sendAndInstall(
  packages: readonly Candidate[],
  request: InstallRequest,
  install: (staged: readonly Staged[]) => Step,
): Pick<Plan, 'steps' | 'startsOver' | 'cleanUp'> {
  const { facts, device, packageSource, blobs } = request;
  const downloads = downloadsAmong(packages);
  const staged = packages.map((rpm) => stage(rpm, request));
  return {
    steps: [
      ...(packageSource && downloads.length > 0
        ? [downloadStep(packageSource, downloads, blobs)]
        : []),
      sendStep(staged),
      signatureStep(staged),
      install(staged),
      tidyStep(staged.map(({ path }) => path)),
    ],
    startsOver: true,
    cleanUp: () => cleanUpStaged(device, facts),
  };
}

function installLocalStep(staged: readonly Staged[]): Step {
  const paths = staged.map(({ path }) => path);
  return pkconStep(
    ['install-local', ...paths],
    staged.map(({ rpm }) => rpm),
  );
}

function downloadsAmong(packages: readonly Candidate[]): Offered[] {
  return packages.flatMap((rpm) => ('file' in rpm ? [] : rpm));
}

function stage(
  rpm: Candidate,
  { facts, packageSource, blobs }: InstallRequest,
): OutgoingFile & Staged {
  // rpm expands macros and wildcards in a file's name, whatever its quoting.
  const name = `${rpm.name}-${rpm.version}-${rpm.release}.${rpm.arch}`.replace(/[^\w.+-]/g, '_');
  const path = `${stagingFolder(facts)}/${name.slice(0, 200)}.rpm`;
  if ('file' in rpm) return { ...outgoingFile(rpm.file, path), rpm };
  return {
    rpm,
    path,
    size: rpm.downloadSize,
    identity: rpm.checksum,
    content: () => blobs.get(rpm) ?? new Blob(),
    isVerified: packageSource?.isVerifiable(rpm) === true,
  };
}

function downloadStep(
  packageSource: PackageSource,
  packages: readonly Offered[],
  blobs: Map<Candidate, Blob>,
): Step {
  const total = packages.reduce((sum, { downloadSize }) => sum + downloadSize, 0);
  return {
    title: msg(str`Download ${formatBytes(total)} to this computer, and check the checksums`),
    scripts: [],
    async run({ signal, progress }) {
      let done = 0;
      for (const rpm of packages) {
        const report = (bytes: number): void => progress(done + bytes, total, 'bytes');
        if (!blobs.has(rpm)) blobs.set(rpm, await packageSource.download(rpm, signal, report));
        done += rpm.downloadSize;
      }
    },
  };
}

function describeAddition({ rpm, neededBy, replaces }: Addition<Candidate>): {
  name: string;
  detail: string;
} {
  const old = replaces.find(({ name }) => name === rpm.name);
  const obsoleted = replaces.filter(({ name }) => name !== rpm.name).map(({ name }) => name);
  const detail = [
    `${old ? `${formatEvr(old)} → ` : ''}${formatEvr(rpm)}`,
    formatBytes('file' in rpm ? rpm.file.size : rpm.downloadSize),
    neededBy && msg(str`for ${neededBy}`),
    obsoleted.length > 0 && msg(str`removes ${obsoleted.join(', ')}`),
  ];
  return { name: rpm.name, detail: detail.filter(Boolean).join(' · ') };
}
