import { msg, str } from '@lit/localize';
import type { Target } from '../../core/chum/releases.ts';
import { isOutOfReach } from '../../core/rpm/repodata/error.ts';
import { compareVersions } from '../../core/rpm/version.ts';
import { channelTitle } from './labels.ts';
import type { ChumSource, Source } from './source.ts';
import type { CatalogueHeader } from './store/records.ts';
import type { SyncFailure } from './sync-protocol.ts';

/** Something that the user should know about the catalogue on screen, and what they can do. */
export interface Notice {
  readonly tone: 'info' | 'error';
  /** Called while rendering, so that it follows the language. */
  readonly text: () => string;
  /** To sync again, or to open another release. */
  readonly fix?: 'retry' | ChumSource;
}

export const INTERRUPTED: Notice = {
  tone: 'info',
  text: () => msg('The last refresh was interrupted because its tab was closed. Nothing was lost.'),
};

export const OVERTAKEN: Notice = {
  tone: 'info',
  text: () => msg('Another tab refreshed this catalogue at the same time. This is its result.'),
};

export const CANCELLED: Notice = {
  tone: 'info',
  text: () => msg('Loading was cancelled.'),
  fix: 'retry',
};

export const FILES_GONE: Notice = {
  tone: 'error',
  text: () => msg('These files are no longer stored in this browser. Drop them here again.'),
};

export const CHUM_UNREACHABLE: Notice = {
  tone: 'info',
  text: () => msg('Chum cannot be reached, so this is the sample repository.'),
  fix: 'retry',
};

export function badLinkNotice(link: string): Notice {
  const text = (): string =>
    msg(str`This link names "${link}", which is no http or https address.`);
  return { tone: 'error', text };
}

export function unsavedNotice(failure: SyncFailure): Notice {
  const text = (): string =>
    msg(str`${describeFailure(failure)} It is here until you close this tab, but not offline.`);
  return { tone: 'error', text };
}

export function savedBesideNotice(name: string, earlier: string): Notice {
  const text = (): string =>
    msg(
      str`Saved as “${name}”. The earlier “${earlier}” differs, and is still under Repositories.`,
    );
  return { tone: 'info', text };
}

export type ChangelogState = Pick<CatalogueHeader, 'changelogProblem' | 'hasOlderChangelogs'>;

export function changelogProblem(state: ChangelogState): string | undefined {
  const reason = state.changelogProblem?.message;
  if (reason === undefined) return undefined;
  return state.hasOlderChangelogs
    ? msg(str`Changelogs may lack their latest entries. ${reason}`)
    : msg(str`Changelogs are unavailable. ${reason}`);
}

export function noRepositoryNotice(wanted: ChumSource, nearest: Target | undefined): Notice {
  const { channel, release, arch } = wanted;
  const text = (): string =>
    nearest && compareVersions(release, nearest.release) > 0
      ? msg(str`${channelTitle(channel)} has no repository for ${release} yet.`)
      : msg(str`${channelTitle(channel)} has no repository for ${release} on ${arch}.`);
  return nearest
    ? { tone: 'info', text, fix: { ...wanted, ...nearest } }
    : { tone: 'error', text, fix: 'retry' };
}

export function otherReleaseNotice(wanted: string, { release }: Target): Notice {
  const text = (): string =>
    msg(str`Chum has no repository for ${wanted} yet, so this is ${release}.`);
  return { tone: 'info', text };
}

export function failureNotice(failure: SyncFailure, source: Source, hasOlder: boolean): Notice {
  const reason = (): string => describeFailure(failure);
  if (source.kind === 'files') return { tone: 'error', text: reason };
  if (hasOlder) {
    // Being offline is no error in an app that is made for it.
    const tone = isOutOfReach(failure.fault) ? 'info' : 'error';
    return { tone, text: () => msg(str`${reason()} Showing the saved catalogue.`), fix: 'retry' };
  }
  const withCors = (): string =>
    msg(
      str`${reason()} If it is up, it may not let other sites read it (CORS): download its repodata folder and drop that here.`,
    );
  const mayBeCors = failure.fault === 'unreachable' && source.kind === 'url';
  return { tone: 'error', text: mayBeCors ? withCors : reason, fix: 'retry' };
}

export function describeFailure(failure: SyncFailure): string {
  switch (failure.fault) {
    case 'unreachable':
      return msg('The server could not be reached.');
    case 'no-repository':
      return msg('There is no repository there: it has no repodata/repomd.xml.');
    case 'internal':
      return msg(str`The reader stopped: ${failure.message}.`);
    case 'storage':
      if (failure.cause === 'full') return msg('There is no room left to store the catalogue.');
      return failure.cause === 'newer'
        ? msg('The stored data belongs to a newer Laituri, so the catalogue is not stored.')
        : msg(str`The browser does not let Laituri store the catalogue (${failure.errorName}).`);
    default:
      return failure.message;
  }
}
