import { DraftStore } from '../../platform/user-data/drafts.ts';
import type { FeatureHost } from '../define.ts';
import { rememberedAuthor } from './author.ts';
import { links } from './links.ts';
import type { Project } from './project.ts';
import { StoredProjectSchema } from './stored-project.ts';

export interface PackagingServices {
  readonly drafts: DraftStore<Project, 'changedAt'>;
  readonly author: ReturnType<typeof rememberedAuthor>;
  /** Why drafts cannot be stored, if they cannot. */
  readonly storageFailure: FeatureHost['userData']['failure'];
  /** Turns to the studio's page, unless it is the top one already. */
  readonly showStudio: () => void;
}

/** The collection of drafts must have been loaded. */
export function packagingServices(host: FeatureHost): PackagingServices {
  const { userData, tabPreferences, frame } = host;
  const drafts = new DraftStore(
    {
      name: 'packaging.drafts',
      openName: 'packaging.open',
      time: 'changedAt',
      schema: StoredProjectSchema,
    },
    { userData, tabPreferences, now: Date.now },
  );
  const showStudio = (): void => {
    const stack = frame.navigation.stack.value;
    if (stack[stack.length - 1]?.split('?')[0] !== links.studio)
      frame.navigation.push(links.studio, 0);
  };
  return {
    drafts,
    showStudio,
    author: rememberedAuthor(userData),
    storageFailure: userData.failure,
  };
}
