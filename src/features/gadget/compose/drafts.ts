import type { Edit } from '../../../core/configfs/edit.ts';
import type { Gadget } from '../../../core/configfs/gadget.ts';
import { type Examined, examine } from '../../../core/configfs/examine.ts';
import { writeGadgetFile } from '../../../core/configfs/file/write.ts';
import { type DraftsHost, DraftStore } from '../../../platform/user-data/drafts.ts';
import { type Draft, reviveDraft } from './stored-draft.ts';

export type { Draft };

const UNDO_STEPS = 200;

/** The gadgets that the user is composing, and the steps that this tab can undo. */
export class Drafts extends DraftStore<Draft, 'savedAt'> {
  private readonly examined = new Map<string, { text: string; result: Examined }>();
  private history: { id: string; text: string; place: string | undefined }[] = [];
  /** Each draft's text as this tab last saved it. */
  private readonly saved = new Map<string, string>();

  constructor(host: DraftsHost) {
    super(
      { name: 'gadget.drafts', openName: 'gadget.open', time: 'savedAt', revive: reviveDraft },
      host,
    );
    // Undoing a step from before another tab's edit would discard that edit too.
    this.all.subscribe(() => {
      const theirs = this.all.value.filter(({ id, text }) => this.saved.get(id) !== text);
      this.history = this.history.filter((step) => !theirs.some(({ id }) => id === step.id));
    });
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
    const same = this.all.value.find((draft) => draft.text === text);
    if (same) this.openId.set(same.id);
    else this.create({ text });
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
    this.saved.set(id, text);
    this.change(id, (draft) => ({ ...draft, text }));
  }
}
