import { msg, str } from '@lit/localize';
import type { Addresses, LoadedCatalogue, Source } from '../catalogue/index.ts';
import { PackageSet } from '../../core/rpm/package-set.ts';
import { isSameVendor, type RpmPackage, runsOn, type Solvable } from '../../core/rpm/package.ts';
import { createDigest, type NativeDigest } from '../../core/rpm/repodata/digest.ts';
import { type HttpGet, openUrl } from '../../core/rpm/repodata/http-files.ts';
import type { InstalledPackage } from '../../core/rpm/tool-output.ts';
import { compareEvr, parseEvr } from '../../core/rpm/version.ts';
import { needForPackage } from '../../core/sailfish/essential-packages.ts';
import { stopIfCancelled } from '../../io/remote-shell/error.ts';
import { errorMessage } from '../../core/text/format.ts';

/** A download is moved to a blob, outside the page's memory, after about this many bytes. */
const HELD_BYTES = 4 * 1024 * 1024;

export type Offered = Omit<RpmPackage, 'description' | 'recommends'>;

interface PackageSourceHost {
  readonly addresses: Addresses;
  readonly get: HttpGet;
  readonly digest: NativeDigest | undefined;
}

/** The open catalogue, as a source of packages to install on a device. */
export class PackageSource {
  private readonly sets = new Map<string, PackageSet<Offered>>();

  constructor(
    readonly catalogue: LoadedCatalogue,
    private readonly host: PackageSourceHost,
  ) {}

  get source(): Source {
    return this.catalogue.header.source;
  }

  /** The newest build of each name that runs on the architecture. */
  async packagesFor(arch: string): Promise<PackageSet<Offered>> {
    const known = this.sets.get(arch);
    if (known) return known;
    const all = await this.catalogue.allDetails();
    if (all.length < this.catalogue.packages.length)
      throw new Error(
        msg('The catalogue was replaced or cleared meanwhile. Refresh it, and try again.'),
      );
    const offered = new PackageSet(
      all
        .filter(({ rpm }) => runsOn(rpm.arch, arch))
        .map(({ rpm, requires }) => ({ ...rpm, requires: requires.map(([text]) => text) })),
    );
    this.sets.set(arch, offered);
    return offered;
  }

  hasNewer(installed: Solvable): boolean {
    const summary = this.catalogue.find(installed.name);
    return summary?.name === installed.name && compareEvr(parseEvr(summary.evr), installed) > 0;
  }

  /** Why “Update all” leaves a package's newer build out, if it does. */
  whyHeldBack(installed: InstalledPackage): string | undefined {
    const isSame = isSameVendor(installed, this.catalogue.find(installed.name) ?? {});
    if (isSame === undefined) return msg('vendor unknown until the catalogue is refreshed');
    if (!isSame) return msg('from another vendor');
    return needForPackage(installed.name) && msg('part of the system');
  }

  /** The names that “Update all” takes. */
  updatesAmong(installed: readonly InstalledPackage[]): string[] {
    return installed
      .filter((rpm) => this.hasNewer(rpm) && !this.whyHeldBack(rpm))
      .map(({ name }) => name);
  }

  /** Whether its checksum shows that a download is Chum's own build, as a signature would. */
  isVerifiable(rpm: Offered): boolean {
    return this.source.kind === 'chum' && this.host.addresses.isSecure(this.source, rpm);
  }

  urlOf(rpm: Offered): string | undefined {
    return this.host.addresses.download(this.source, rpm);
  }

  /** Resolves only with a file whose size and checksum are those in the repodata. */
  async download(
    rpm: Offered,
    signal: AbortSignal,
    onBytes: (count: number) => void,
  ): Promise<Blob> {
    const url = this.urlOf(rpm) ?? '';
    const stream = await openUrl(url, `${rpm.name} package`, this.host.get).catch(
      (error: unknown) => {
        const hint = this.host.addresses.isOutside(url)
          ? msg(
              str`A page may not read files from ${new URL(url).host} unless that site allows it. The launcher, laituri serve, has no such limit.`,
            )
          : msg('If it has a newer build by now, refresh the catalogue.');
        throw new Error(`${errorMessage(error)} ${hint}`);
      },
    );
    const close = (): void => stream.close();
    signal.addEventListener('abort', close);
    try {
      stopIfCancelled(signal);
      const digest = createDigest(rpm.checksumType, this.host.digest);
      let [content, size] = [new Blob(), 0];
      const held: Uint8Array<ArrayBuffer>[] = [];
      for (let bytes; size <= rpm.downloadSize && (bytes = await stream.read());) {
        digest.update(bytes);
        held.push(bytes.slice());
        onBytes((size += bytes.length));
        if (size - content.size > HELD_BYTES) content = new Blob([content, ...held.splice(0)]);
      }
      if ((await digest.hex()) !== rpm.checksum.toLowerCase())
        throw new Error(
          msg(
            str`The download of ${rpm.name} does not match its checksum, so it was not sent. Refresh the catalogue, and try again.`,
          ),
        );
      return new Blob([content, ...held]);
    } finally {
      signal.removeEventListener('abort', close);
      close();
    }
  }
}
