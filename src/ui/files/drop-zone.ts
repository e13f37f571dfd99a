import type { ReactiveController, ReactiveControllerHost } from 'lit';
import { droppedFiles, type PickedFile } from '../../platform/files.ts';

export interface Drops {
  /** What the page says while files are held over it. Without it, the drop is not taken. */
  readonly invitation: () => string | undefined;
  /** Which files to take from a folder. All, by default. */
  readonly isWanted?: (name: string) => boolean;
  /** It gets none if the browser could not read them. */
  readonly onDrop: (files: PickedFile[]) => unknown;
}

/** Takes files that are dropped anywhere on its element's page. */
export class DropZone implements ReactiveController {
  private listening = new AbortController();

  constructor(
    private readonly host: ReactiveControllerHost & HTMLElement,
    private readonly drops: Drops,
  ) {
    host.addController(this);
  }

  hostConnected(): void {
    const { signal } = (this.listening = new AbortController());
    for (const type of ['dragover', 'drop'] as const)
      this.host.closest<HTMLElement>('.page')?.addEventListener(type, this.take, { signal });
  }

  hostDisconnected(): void {
    this.listening.abort();
  }

  /** The app's own zone, the body, takes the invitation down again. */
  private readonly take = (event: DragEvent): void => {
    const { invitation, isWanted = () => true, onDrop } = this.drops;
    const text = invitation();
    if (!text || !event.dataTransfer?.types.includes('Files')) return;
    event.preventDefault();
    if (event.type === 'dragover') this.host.ownerDocument.body.dataset.drop = text;
    else
      void droppedFiles(event.dataTransfer, isWanted)
        .catch(() => [])
        .then(onDrop);
  };
}
