import type { PackageSummary } from './store/records.ts';

/** A connected device, as the catalogue's pages know it. */
export interface Installer {
  readonly deviceName: string;
  /** Gives nothing for a package that the device does not have. */
  installedState(
    name: string,
  ): { readonly version: string; readonly hasUpdate: boolean } | undefined;
  /** Also updates. Like `remove`, it only opens a plan for the user to accept. */
  install(summary: PackageSummary): void;
  remove(summary: PackageSummary): void;
}
