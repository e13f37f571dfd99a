import { msg, str } from '@lit/localize';
import * as v from 'valibot';
import { errorMessage } from '../../core/text/format.ts';
import { repositoryUrl } from '../../core/text/web-url.ts';
import {
  type BackupPart,
  entryOf,
  flagPart,
  type Kind,
  listPart,
  settingPart,
} from '../../platform/backup-part.ts';
import { plural } from '../../platform/plural.ts';
import type { UserData } from '../../platform/user-data/user-data.ts';
import { sourceLabel } from './labels.ts';
import { describeFailure } from './notices.ts';
import type { CatalogueServices } from './services.ts';
import { type Source, SourceSchema, sourceUrl, WebUrlSchema } from './source.ts';

export function backupParts(userData: UserData, catalogue: CatalogueServices): BackupPart[] {
  return [
    sourcePart(userData, catalogue),
    flagPart(userData, 'apps-only', msg('Apps only')),
    flagPart(userData, 'outside-content', msg('Outside images')),
    listPart(
      userData,
      {
        name: 'favourites',
        heading: msg('Favourites'),
        isBulk: true,
        schema: v.pipe(v.string(), v.trim(), v.nonEmpty()),
        describe: (name) => [name],
      },
      (name) => name,
    ),
    repositoriesPart(userData, catalogue),
  ];
}

/** A restored source is chosen only once its catalogue is stored, so a working one is never lost. */
function sourcePart(userData: UserData, catalogue: CatalogueServices): BackupPart {
  const { browser, choice, store } = catalogue;
  const kind: Kind<Source> = {
    name: 'source',
    heading: '',
    schema: SourceSchema,
    describe(source) {
      const { title, detail } = sourceLabel(source);
      return [msg('Repository'), source.kind === 'url' ? source.url : `${title}, ${detail}`];
    },
  };
  const part = settingPart(userData, kind);
  return {
    ...part,
    // A file names the setting alike for every deployment, but each stores its own choice.
    async held() {
      await part.held();
      return choice.value ? [entryOf(kind, kind.name, choice.value)] : [];
    },
    changesFor: () => [],
    followUp({ value, detail }) {
      const source = value as Source;
      const before = choice.value;
      const run = async (): Promise<string> => {
        const isStored = (await store.headers()).some(({ id }) => id === store.idOf(source));
        if (!isStored)
          await download(catalogue, source).catch((error: unknown) => {
            throw new Error(msg(str`Not opened, so your catalogue stays. ${errorMessage(error)}`));
          });
        if (choice.value !== before)
          throw new Error(msg('Not opened, as you have since chosen another.'));
        void browser.choose(source);
        return msg('Opened.');
      };
      return { label: msg(str`Open ${detail}`), run };
    },
  };
}

function repositoriesPart(userData: UserData, catalogue: CatalogueServices): BackupPart {
  const kind: Kind<string> = {
    name: 'repositories',
    heading: msg('Added repositories'),
    schema: WebUrlSchema,
    describe: (url) => [url, msg('Its catalogue is downloaded again')],
    essence: (url) => repositoryUrl(url),
  };
  const part = listPart(userData, kind, (url) => repositoryUrl(url) ?? url);
  return {
    ...part,
    // A saved catalogue that came from a link is listed as an added one is, so it counts too.
    async held() {
      const [added, headers] = await Promise.all([part.held(), catalogue.store.headers()]);
      const saved = headers.flatMap(({ source }) => (source.kind === 'url' ? source.url : []));
      const urls = new Set([...added.map(({ key }) => key), ...saved]);
      return [...urls].map((url) => entryOf(kind, url, url));
    },
    changesFor: (entries) => part.changesFor(entries.map(([url]) => [url, url])),
    followUp: ({ key: url }) => ({
      label: msg(str`Download ${url}`),
      run: () =>
        download(catalogue, { kind: 'url', url }).then(
          (count) =>
            plural(
              count,
              msg('one {Downloaded, with # package.} other {Downloaded, with # packages.}'),
            ),
          (error: unknown) => {
            throw new Error(
              msg(str`Listed under Repositories, but not downloaded. ${errorMessage(error)}`),
            );
          },
        ),
    }),
  };
}

/** Stores a catalogue without showing it, and resolves with its number of packages. */
async function download(
  { createSyncer, appUrl }: CatalogueServices,
  source: Source,
): Promise<number> {
  const from = sourceUrl(source, appUrl);
  if (from === undefined) throw new Error(msg('It came from dropped files. Drop them here again.'));
  const { outcome, catalogue } = await createSyncer().sync({ source, from, retryChangelogs: true });
  if ('failure' in outcome) throw new Error(describeFailure(outcome.failure));
  if (!catalogue) throw new Error(msg('Its catalogue was not stored.'));
  return catalogue.header.packageCount;
}
