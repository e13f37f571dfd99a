import { CHANNEL_TITLES, type Target } from '../../core/chum/releases.ts';
import { isOutOfReach } from '../../core/rpm/repodata/error.ts';
import { compareVersions } from '../../core/rpm/version.ts';
import type { ChumSource, Source } from './source.ts';
import type { CatalogueHeader } from './store/records.ts';
import type { SyncFault } from './sync-protocol.ts';

/** Something that the user should know about the catalogue on screen, and what they can do. */
export interface Notice {
  readonly tone: 'info' | 'error';
  readonly text: string;
  readonly remedy?: 'retry' | { readonly label: string; readonly source: Source };
}

export const INTERRUPTED: Notice = {
  tone: 'info',
  text: 'The last refresh was interrupted because its tab was closed. Nothing was lost.',
};

export const OVERTAKEN: Notice = {
  tone: 'info',
  text: 'Another tab refreshed this catalogue at the same time. This is its result.',
};

export const CANCELLED: Notice = { tone: 'info', text: 'Loading was cancelled.', remedy: 'retry' };

export const FILES_GONE: Notice = {
  tone: 'error',
  text: 'These files are no longer stored in this browser. Drop them here again.',
};

export const CHUM_UNREACHABLE: Notice = {
  tone: 'info',
  text: 'Chum cannot be reached, so this is the sample repository.',
  remedy: 'retry',
};

export function badLinkNotice(text: string): Notice {
  return { tone: 'error', text: `This link names "${text}", which is no http or https address.` };
}

export function unsavedNotice(cause: string): Notice {
  return { tone: 'error', text: `${cause} It is here until you close this tab, but not offline.` };
}

export function savedBesideNotice(name: string, earlier: string): Notice {
  const text = `Saved as “${name}”. The earlier “${earlier}” differs, and is still under Repositories.`;
  return { tone: 'info', text };
}

export type ChangelogState = Pick<CatalogueHeader, 'changelogProblem' | 'hasOlderChangelogs'>;

export function changelogProblem({
  changelogProblem,
  hasOlderChangelogs,
}: ChangelogState): string | undefined {
  if (!changelogProblem) return undefined;
  const effect = hasOlderChangelogs ? 'may lack their latest entries' : 'are unavailable';
  return `Changelogs ${effect}. ${changelogProblem.message}`;
}

export function noRepositoryNotice(wanted: ChumSource, nearest: Target | undefined): Notice {
  const name = CHANNEL_TITLES[wanted.channel];
  const yet = nearest && compareVersions(wanted.release, nearest.release) > 0 ? ' yet' : '';
  const text = `${name} has no repository for ${wanted.release}${yet ? yet : ` on ${wanted.arch}`}.`;
  if (!nearest) return { tone: 'error', text, remedy: 'retry' };
  const remedy = { label: `Use ${nearest.release}`, source: { ...wanted, ...nearest } };
  return { tone: 'info', text, remedy };
}

export function standInNotice(wantedRelease: string, shown: Target): Notice {
  const text = `Chum has no repository for ${wantedRelease} yet, so this is ${shown.release}.`;
  return { tone: 'info', text };
}

export function failureNotice(
  { fault, message }: { fault: SyncFault; message: string },
  source: Source,
  hasOlder: boolean,
): Notice {
  if (source.kind === 'files') return { tone: 'error', text: message };
  if (hasOlder) {
    // Being offline is no error in an app that is made for it.
    const tone = isOutOfReach(fault) ? 'info' : 'error';
    return { tone, text: `${message} Showing the saved catalogue.`, remedy: 'retry' };
  }
  const hint =
    fault === 'unreachable' && source.kind === 'url'
      ? ' If it is up, it may not let other sites read it (CORS): download its repodata folder and drop that here.'
      : '';
  return { tone: 'error', text: message + hint, remedy: 'retry' };
}
