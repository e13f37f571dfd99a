import type { Edit } from '../../configfs/edit.ts';
import type { Gadget } from '../../configfs/gadget.ts';
import { type Examined, examine } from '../../configfs/examine.ts';
import { writeGadgetFile } from '../../configfs/file/write.ts';
import type { Preferences } from '../../platform/preferences.ts';
import { Watched } from '../../platform/watched.ts';
import { fieldsOf } from '../../text/json.ts';

const UNDO_STEPS = 200;

/** As it is stored. Its text is a gadget file, right or wrong, so nothing that was typed is lost. */
export interface Draft {
  readonly id: string;
  readonly text: string;
  /** In seconds. */
  readonly savedAt: number;
}

export interface DraftsHost {
  readonly preferences: Preferences;
  readonly tabPreferences: Preferences;
  readonly now: () => number;
  readonly random: () => number;
}

/** The gadgets that the user is composing, newest first, and the one that this tab has open. */
export class Drafts {
  readonly all: Watched<readonly Draft[]>;
  readonly openId: Watched<string>;
  private readonly examined = new Map<string, { text: string; result: Examined }>();
  private history: { id: string; text: string; place: string | undefined }[] = [];

  constructor(private readonly host: DraftsHost) {
    this.all = host.preferences.define<readonly Draft[]>('gadget.drafts', reviveDrafts);
    this.openId = host.tabPreferences.define('gadget.open', (stored) =>
      typeof stored === 'string' ? stored : '',
    );
    // Or a tab would turn to whichever draft another tab last changed.
    this.openId.set(this.open?.id ?? '');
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
    const id =
      this.all.value.find((draft) => draft.text === text)?.id ??
      this.host.random().toString(36).slice(2);
    this.save(id, text);
    this.openId.set(id);
  }

  duplicate({ text }: Draft): void {
    const id = this.host.random().toString(36).slice(2);
    this.save(id, text);
    this.openId.set(id);
  }

  remove({ id }: Draft): void {
    this.all.set(this.all.value.filter((draft) => draft.id !== id));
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
    this.all.set([{ id, text, savedAt }, ...this.all.value.filter((draft) => draft.id !== id)]);
  }
}

function reviveDrafts(stored: unknown): Draft[] {
  return (Array.isArray(stored) ? stored : []).flatMap((each) => {
    const { id, text, savedAt } = fieldsOf(each);
    return typeof id === 'string' && typeof text === 'string'
      ? { id, text, savedAt: Number(savedAt) || 0 }
      : [];
  });
}
