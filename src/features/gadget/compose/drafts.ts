import * as v from 'valibot';
import { type DraftsHost, DraftStore } from '../../../platform/user-data/drafts.ts';

export const DraftSchema = v.object({
  id: v.string(),
  /** A gadget file, valid or not, so that nothing that was typed is lost. */
  text: v.string(),
  /** In seconds since 1970. */
  savedAt: v.fallback(v.pipe(v.number(), v.finite()), 0),
});

export type Draft = v.InferOutput<typeof DraftSchema>;

const UNDO_STEPS = 200;

/** The stored drafts, and the changes to their texts that this tab can undo. */
export class GadgetDrafts {
  readonly store: DraftStore<Draft, 'savedAt'>;
  private history: { id: string; text: string; place: string | undefined }[] = [];
  /** Each draft's text as this tab last saved it. */
  private readonly saved = new Map<string, string>();

  constructor(host: DraftsHost) {
    this.store = new DraftStore<Draft, 'savedAt'>(
      { name: 'gadget.drafts', openName: 'gadget.open', time: 'savedAt', schema: DraftSchema },
      host,
    );
    const { all } = this.store;
    // Undoing a step from before another tab's edit would discard that edit too.
    all.subscribe(() => {
      const theirs = all.value.filter(({ id, text }) => this.saved.get(id) !== text);
      this.history = this.history.filter((step) => !theirs.some(({ id }) => id === step.id));
    });
  }

  get canUndo(): boolean {
    return this.history.some(({ id }) => id === this.store.open?.id);
  }

  /** Opens the text as a draft. The same text twice, as from a link followed again, is one draft. */
  add(text: string): void {
    const same = this.store.all.value.find((draft) => draft.text === text);
    if (same) this.store.openId.set(same.id);
    else this.store.create({ text });
  }

  /** Replaces the open draft's text. Successive changes at one `place` are undone together. */
  setText(text: string, place?: string): void {
    const { open } = this.store;
    if (!open || open.text === text) return;
    const last = this.history[this.history.length - 1];
    if (place === undefined || last?.place !== place || last.id !== open.id)
      this.history = [...this.history, { id: open.id, text: open.text, place }].slice(-UNDO_STEPS);
    this.save(open.id, text);
  }

  undo(): void {
    const step = this.history.filter(({ id }) => id === this.store.open?.id).pop();
    if (!step) return;
    this.history = this.history
      .filter((each) => each !== step)
      .map((each) => ({ ...each, place: undefined }));
    this.save(step.id, step.text);
  }

  private save(id: string, text: string): void {
    this.saved.set(id, text);
    this.store.change(id, (draft) => ({ ...draft, text }));
  }
}
