import { type DraftsHost, DraftStore } from '../../platform/user-data/drafts.ts';
import type { Project } from './project.ts';
import { reviveProject } from './stored-project.ts';

/** The projects that the user is working on. */
export class Drafts extends DraftStore<Project, 'changedAt'> {
  constructor(host: DraftsHost) {
    const kind = {
      name: 'packaging.drafts',
      openName: 'packaging.open',
      time: 'changedAt',
    } as const;
    super({ ...kind, revive: reviveProject }, host);
  }
}
