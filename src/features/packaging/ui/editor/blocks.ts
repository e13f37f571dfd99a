import { EditorState, type Extension, RangeSetBuilder } from '@codemirror/state';
import { Decoration, EditorView } from '@codemirror/view';
import { blockInteriors } from '../../blocks.ts';

const BLOCK_LINE = Decoration.line({ class: 'cm-block' });

/** Marks a generated spec's blocks, and refuses changes outside them, which generating would undo. */
export function onlyInBlocks(onRefused: () => void): Extension {
  return [
    EditorState.transactionFilter.of((transaction) => {
      if (!transaction.docChanged) return transaction;
      const interiors = blockInteriors(transaction.startState.doc.toString());
      const refused: number[] = [];
      transaction.changes.iterChanges((from, to, _, end) => {
        const block = interiors.find((span) => from >= span.from && to <= span.to);
        const start = transaction.changes.mapPos(from, -1);
        // What follows an opening marker must still begin with a line end.
        const spoilsMarker =
          from === block?.from &&
          transaction.newDoc.sliceString(start, Math.max(end, start + 1))[0] !== '\n';
        if (!block || spoilsMarker) refused.push(from);
      });
      if (refused.length === 0) return transaction;
      queueMicrotask(onRefused);
      return [];
    }),
    EditorView.decorations.compute(['doc'], ({ doc }) => {
      const lines = new RangeSetBuilder<Decoration>();
      for (const { from, to } of blockInteriors(doc.toString())) {
        for (let number = doc.lineAt(from).number; number <= doc.lineAt(to + 1).number; number++)
          lines.add(doc.line(number).from, doc.line(number).from, BLOCK_LINE);
      }
      return lines.finish();
    }),
  ];
}
