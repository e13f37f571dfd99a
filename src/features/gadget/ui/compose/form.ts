import type { GadgetDiagnostic } from '../../../../core/configfs/checks/diagnostic.ts';
import type { Edit } from '../../../../core/configfs/edit.ts';
import type { Gadget } from '../../../../core/configfs/gadget.ts';
import type { RowKeys } from './row-keys.ts';

/** What each piece of the form is drawn from. */
export interface Form {
  readonly draftId: string;
  readonly gadget: Gadget;
  readonly diagnostics: readonly GadgetDiagnostic[];
  readonly keys: RowKeys;
  /** Typing at one `place` is undone as a whole. */
  readonly edit: (edit: Edit, place?: string) => void;
}

/** Unfolds a place's field and focuses it. A place with no field leads to its nearest parent. */
export function reveal(root: Element, place: string): void {
  const depth = ({ dataset }: HTMLElement): number =>
    `${place}/`.startsWith(`${dataset.place ?? ''}/`) ? (dataset.place?.length ?? 0) : -1;
  const [target] = Array.from(root.querySelectorAll<HTMLElement>('[data-place]'))
    .filter((element) => depth(element) >= 0)
    .sort((a, b) => depth(b) - depth(a));
  if (!target) return;
  for (
    let fold = target.closest('details');
    fold;
    fold = fold.parentElement?.closest('details') ?? null
  )
    fold.open = true;
  target.scrollIntoView({ block: target.matches('.attribute') ? 'center' : 'start' });
  target
    .querySelector<HTMLElement>('input, select, textarea, button')
    ?.focus({ preventScroll: true });
}
