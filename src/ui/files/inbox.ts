import type { PickedFile } from '../../platform/files.ts';
import { Watched } from '../../platform/watched.ts';

/** Holds the files that the app hands to a feature, until its page has loaded and is shown. */
export class FileInbox extends Watched<readonly PickedFile[]> {
  constructor() {
    super([]);
  }

  add(files: readonly PickedFile[]): void {
    this.set([...this.value, ...files]);
  }

  take(): PickedFile[] {
    const files = [...this.value];
    if (files.length > 0) this.set([]);
    return files;
  }
}
