import { createContext } from '@lit/context';
import { Watched } from '../../platform/watched.ts';
import type { Navigation } from '../../ui/silica/navigation.ts';
import type { FollowUps } from './follow-ups.ts';

const RESTORE_HASH = '#/settings/restore';
export const RESTORED_HASH = '#/settings/restored';

/** What the pages of a restore hand to each other. */
export class Restoring {
  /** The file that the restore page shows. */
  readonly file = new Watched<File | undefined>(undefined);
  /** Those of this visit's last restore. */
  readonly followUps = new Watched<FollowUps | undefined>(undefined);

  constructor(private readonly navigation: Navigation) {}

  /** Shows what a backup holds. Nothing changes until the user accepts it there. */
  offer(file: File): void {
    this.file.set(file);
    if (this.navigation.top !== RESTORE_HASH) this.navigation.push(RESTORE_HASH);
  }
}

export const restoringContext = createContext<Restoring>(Symbol('restoring'));
