import { nothing } from 'lit';
import { property, state } from 'lit/decorators.js';
import type { PickedFile } from '../../platform/files.ts';
import { DropZone } from '../../silica/drop-zone.ts';
import { SilicaElement } from '../../silica/element.ts';
import { iconButton, notice } from '../../silica/widgets.ts';
import { counted, errorMessage } from '../../text/format.ts';
import { Drafts } from '../drafts.ts';
import { fromWithin, isWantedName, openFiles } from '../opening.ts';
import type { NewProject } from '../project.ts';
import type { PackagingFeature } from './routes.ts';

const allDrafts = new WeakMap<PackagingFeature, Drafts>();

export function draftsOf(feature: PackagingFeature): Drafts {
  const { window, tabPreferences } = feature.host;
  const drafts =
    allDrafts.get(feature) ??
    new Drafts({
      indexedDB: () => window.indexedDB,
      channel: new window.BroadcastChannel('laituri-packaging'),
      tabPreferences,
      now: Date.now,
      random: Math.random,
    });
  allDrafts.set(feature, drafts);
  return drafts;
}

/** The base of the studio's pages, which make drafts of the files that are picked or dropped on them. */
export abstract class StudioPage extends SilicaElement {
  @property({ attribute: false }) feature!: PackagingFeature;
  @state() private problem = '';

  constructor() {
    super();
    new DropZone(this, {
      invitation: () => 'Drop packaging files, or a project’s folder',
      isWanted: isWantedName,
      onDrop: (files) => this.attempt(() => this.open(fromWithin(files))),
    });
  }

  get drafts(): Drafts {
    return draftsOf(this.feature);
  }

  /** Leads to the open draft. */
  protected abstract showDraft(): void;

  add(project: NewProject): void {
    this.drafts.add(project);
    this.showDraft();
  }

  async open(files: readonly PickedFile[], folder?: FileSystemDirectoryHandle): Promise<void> {
    const { projects, problems } = await openFiles(files);
    for (const project of [...projects].reverse()) this.drafts.add({ ...project, folder });
    if (problems.length > 0) throw new Error(problems.join(' '));
    if (projects.length > 1)
      this.feature.frame.toasts.say(
        `Opened ${counted(projects.length, 'package')}, each as a draft`,
      );
    this.showDraft();
  }

  /** Shows what goes wrong in it. */
  async attempt(action: () => unknown): Promise<void> {
    this.problem = '';
    try {
      await action();
    } catch (error) {
      this.problem = errorMessage(error);
    }
  }

  protected renderProblems(): unknown[] {
    const storage = this.watch(this.drafts.problem);
    return [
      this.problem
        ? notice(
            'error',
            this.problem,
            iconButton('close', 'Dismiss', () => (this.problem = '')),
          )
        : nothing,
      storage ? notice('error', `${storage} Save your files before you leave.`) : nothing,
    ];
  }
}
