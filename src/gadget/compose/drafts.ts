import type { Edit } from '../../configfs/edit.ts';
import type { Gadget } from '../../configfs/gadget.ts';
import { type Examined, examine } from '../../configfs/examine.ts';
import { writeGadgetFile } from '../../configfs/file/write.ts';
import type { Preference, Preferences } from '../../platform/preferences.ts';
import { storageHealth } from '../../platform/storage-health.ts';
import type { Watched } from '../../platform/watched.ts';
import { type Draft, reviveDraft } from './stored-draft.ts';

export type { Draft };

const UNDO_STEPS = 200;

export interface DraftsHost {
  readonly preferences: Preferences;
  readonly tabPreferences: Preferences;
  readonly now: () => number;
  readonly random: () => number;
}

/** The gadgets that the user is composing, newest first, and the one that this tab has open. */
export class Drafts {
  readonly all: Preference<readonly Draft[]>;
  readonly openId: Watched<string>;
  private readonly examined = new Map<string, { text: string; result: Examined }>();
  private history: { id: string; text: string; place: string | undefined }[] = [];
  /** Each draft's text as this tab last saved it. */
  private readonly saved = new Map<string, string>();

  constructor(private readonly host: DraftsHost) {
    this.all = host.preferences.define<readonly Draft[]>('gadget.drafts', (stored) =>
      Array.isArray(stored) ? stored.flatMap((each) => reviveDraft(each) ?? []) : [],
    );
    this.openId = host.tabPreferences.define('gadget.open', (stored) =>
      typeof stored === 'string' ? stored : '',
    );
    // Or a tab would turn to whichever draft another tab last changed.
    this.openId.set(this.open?.id ?? '');
    // Undoing a step from before another tab's edit would discard that edit too.
    this.all.subscribe(() => {
      const theirs = this.all.value.filter(({ id, text }) => this.saved.get(id) !== text);
      this.history = this.history.filter((step) => !theirs.some(({ id }) => id === step.id));
    });
  }

  get open(): Draft | undefined {
    return this.all.value.find(({ id }) => id === this.openId.value) ?? this.all.value[0];
  }

  get canUndo(): boolean {
    return this.history.some(({ id }) => id === this.open?.id);
  }

  examine({ id, text }: Draft): Examined {
    const known = this.examined.get(id);
    const result = known?.text === text ? known.result : examine(text);
    this.examined.set(id, { text, result });
    return result;
  }

  /** Opens it. The same text twice, as from a link that is followed again, is one draft. */
  add(source: Gadget | string): void {
    const text = typeof source === 'string' ? source : writeGadgetFile(source);
    const id = this.all.value.find((draft) => draft.text === text)?.id ?? this.newId();
    this.save(id, text);
    this.openId.set(id);
  }

  duplicate({ text }: Draft): void {
    const id = this.newId();
    this.save(id, text);
    this.openId.set(id);
  }

  remove({ id }: Draft): void {
    this.all.update((all) => all.filter((draft) => draft.id !== id));
  }

  /** Changes that follow one another at one `place` are undone together. */
  edit(edit: Edit, place?: string): void {
    const gadget = this.open && this.examine(this.open).gadget;
    if (gadget) this.retype(writeGadgetFile(edit(gadget)), place);
  }

  retype(text: string, place?: string): void {
    const { open } = this;
    if (!open || open.text === text) return;
    const last = this.history[this.history.length - 1];
    if (place === undefined || last?.place !== place || last.id !== open.id)
      this.history = [...this.history, { id: open.id, text: open.text, place }].slice(-UNDO_STEPS);
    this.save(open.id, text);
    storageHealth.hasWork.set(true);
  }

  undo(): void {
    const step = this.history.filter(({ id }) => id === this.open?.id).pop();
    if (!step) return;
    this.history = this.history
      .filter((each) => each !== step)
      .map((each) => ({ ...each, place: undefined }));
    this.save(step.id, step.text);
  }

  private save(id: string, text: string): void {
    const savedAt = Math.floor(this.host.now() / 1000);
    const seen = this.all.value.find((draft) => draft.id === id)?.text;
    this.saved.set(id, text);
    this.all.update((all) => [
      { id, text, savedAt },
      ...all.flatMap((draft) => {
        if (draft.id !== id) return draft;
        // What another tab wrote, and this one had not yet heard of, stays as a draft of its own.
        return draft.text === seen || draft.text === text ? [] : { ...draft, id: this.newId() };
      }),
    ]);
  }

  private newId(): string {
    return this.host.random().toString(36).slice(2);
  }
}
