import {
  type BackupPart,
  entryOf,
  flagPart,
  type Kind,
  listPart,
  settingPart,
} from '../../platform/backup-part.ts';
import type { UserData } from '../../platform/user-data/user-data.ts';
import { counted, errorMessage } from '../../core/text/format.ts';
import { fieldsOf } from '../../core/text/json.ts';
import { repositoryUrl } from '../../core/text/web-url.ts';
import type { CatalogueServices } from './services.ts';
import { reviveRepository, reviveSource, type Source, sourceId, sourceLabel } from './source.ts';

type Catalogue = Pick<CatalogueServices, 'browser' | 'download' | 'store'>;

const REPOSITORIES: Kind<string> = {
  name: 'repositories',
  heading: 'Added repositories',
  revive: reviveRepository,
  describe: (url) => [url, 'Its catalogue is downloaded again'],
  essence: (url) => repositoryUrl(url),
};

export function backupParts(userData: UserData, catalogue: Catalogue): BackupPart[] {
  return [
    sourcePart(userData, catalogue),
    flagPart(userData, 'apps-only', 'Apps only'),
    flagPart(userData, 'outside-content', 'Outside images'),
    listPart(
      userData,
      {
        name: 'favourites',
        heading: 'Favourites',
        isBulk: true,
        revive: (stored) => (typeof stored === 'string' ? stored.trim() || undefined : undefined),
        describe: (name) => [name],
      },
      (name) => name,
    ),
    repositoriesPart(userData, catalogue),
  ];
}

/** The choice is made only once its catalogue is here, so a working one is never given up. */
function sourcePart(userData: UserData, { browser, download, store }: Catalogue): BackupPart {
  const part = settingPart(userData, {
    name: 'source',
    revive: (stored) =>
      Object.values(fieldsOf(stored)).every((field) => typeof field === 'string')
        ? (reviveSource(stored) ?? undefined)
        : undefined,
    describe: (source) => ['Repository', nameOf(source)],
  });
  return {
    ...part,
    changesFor: () => [],
    followUp({ value, detail }) {
      const source = value as Source;
      const choice = userData.setting('source', reviveSource);
      const before = choice.value;
      const run = async (): Promise<string> => {
        const isStored = (await store.headers()).some(({ id }) => id === sourceId(source));
        if (!isStored)
          await download(source).catch(failWith('Not opened, so your catalogue stays.'));
        if (choice.value !== before)
          throw new Error('Not opened, as you have since chosen another.');
        void browser.choose(source);
        return 'Opened.';
      };
      return { label: `Open ${detail}`, run };
    },
  };
}

function repositoriesPart(userData: UserData, { download, store }: Catalogue): BackupPart {
  const part = listPart(userData, REPOSITORIES, (url) => repositoryUrl(url) ?? url);
  return {
    ...part,
    // A saved catalogue that came from a link is listed as an added one is, so it counts too.
    async held() {
      const [added, headers] = await Promise.all([part.held(), store.headers()]);
      const saved = headers.flatMap(({ source }) => (source.kind === 'url' ? source.url : []));
      const urls = new Set([...added.map(({ key }) => key), ...saved]);
      return [...urls].map((url) => entryOf(REPOSITORIES, url, url));
    },
    changesFor: (entries) => part.changesFor(entries.map(([url]) => [url, url])),
    followUp: ({ key: url }) => ({
      label: `Download ${url}`,
      run: () =>
        download({ kind: 'url', url }).then(
          (count) => `Downloaded, with ${counted(count, 'package')}.`,
          failWith('Listed under Repositories, but not downloaded.'),
        ),
    }),
  };
}

function nameOf(source: Source): string {
  const { title, detail } = sourceLabel(source);
  return source.kind === 'url' ? source.url : `${title}, ${detail}`;
}

function failWith(sentence: string): (cause: unknown) => never {
  return (cause) => {
    throw new Error(`${sentence} ${errorMessage(cause)}`);
  };
}
