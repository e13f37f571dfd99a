import { msg } from '@lit/localize';
import type { ReactiveController, ReactiveControllerHost, TemplateResult } from 'lit';
import type { PickedFile } from '../../platform/files.ts';
import { isOnShownPage } from '../silica/element.ts';
import { droppedFiles } from './dropped.ts';
import type { FileInbox } from './inbox.ts';
import { filePicker, type PickerKind } from './picker.ts';

/** An installed app's files, from the system's "Open with". Only Chromium has it. */
interface LaunchQueue {
  setConsumer(consumer: (launch: { files: readonly FileSystemFileHandle[] }) => void): void;
}

export interface FileReceiverOptions {
  /** What is shown while files are held over the page. While there is none, drops pass it by. */
  readonly invitation: () => string | undefined;
  /** Gets the files, however they came. The list is empty if a folder held none that is wanted. */
  readonly onFiles: (files: PickedFile[]) => unknown;
  /** Gets a sentence to show when the browser cannot read what was dropped. */
  readonly onError: (message: string) => unknown;
  /** Which files to take from inside a folder, by name. All, by default. */
  readonly isWanted?: (name: string) => boolean;
  /** Files in it are taken as soon as the host is on a shown page. */
  readonly inbox?: FileInbox;
  /** `app` takes the drops that no page has taken, and the files of the system's "Open with". */
  readonly scope?: 'page' | 'app';
}

/** Receives files for its host: dropped on its page, picked with its buttons, or handed to it. */
export class FileReceiver implements ReactiveController {
  private listening = new AbortController();
  private stopWatching: (() => void) | undefined;

  constructor(
    private readonly host: ReactiveControllerHost & HTMLElement,
    private readonly options: FileReceiverOptions,
  ) {
    host.addController(this);
  }

  /** A button that opens the browser's chooser. */
  picker(label: string, kind: PickerKind): TemplateResult {
    return filePicker(label, kind, (files) =>
      this.options.onFiles(
        kind === 'folder' ? files.filter(({ file }) => this.isWanted(file.name)) : files,
      ),
    );
  }

  hostConnected(): void {
    const { host, options } = this;
    const { signal } = (this.listening = new AbortController());
    const { body } = host.ownerDocument;
    const zone = options.scope === 'app' ? body : host.closest<HTMLElement>('.page');
    for (const type of ['dragover', 'drop'] as const)
      zone?.addEventListener(type, this.takeDrag, { signal });
    for (const type of ['dragleave', 'drop'] as const)
      zone?.addEventListener(type, () => delete body.dataset.drop, { signal });
    this.stopWatching = options.inbox?.subscribe(() => host.requestUpdate());
    if (options.scope === 'app') this.takeLaunches();
  }

  hostUpdated(): void {
    const { inbox, onFiles } = this.options;
    if (!inbox?.value.length || !isOnShownPage(this.host)) return;
    const files = inbox.take();
    // Lit warns of state that is changed within an update.
    queueMicrotask(() => onFiles(files));
  }

  hostDisconnected(): void {
    this.listening.abort();
    this.stopWatching?.();
  }

  private readonly isWanted = (name: string): boolean => this.options.isWanted?.(name) ?? true;

  private readonly takeDrag = (event: DragEvent): void => {
    const text = this.options.invitation();
    if (!text || event.defaultPrevented || !event.dataTransfer?.types.includes('Files')) return;
    event.preventDefault();
    if (event.type === 'dragover') this.host.ownerDocument.body.dataset.drop = text;
    else this.deliver(droppedFiles(event.dataTransfer, this.isWanted));
  };

  private takeLaunches(): void {
    (window as { launchQueue?: LaunchQueue }).launchQueue?.setConsumer(({ files }) => {
      const picked = files.map(async (each) => ({ path: each.name, file: await each.getFile() }));
      if (picked.length > 0) this.deliver(Promise.all(picked));
    });
  }

  private deliver(reading: Promise<PickedFile[]>): void {
    const { onFiles, onError } = this.options;
    void reading.then(onFiles, () => onError(msg('The browser could not read those files.')));
  }
}
