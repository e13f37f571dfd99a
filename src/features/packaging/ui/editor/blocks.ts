import { EditorState, type Extension, RangeSetBuilder } from '@codemirror/state';
import { Decoration, EditorView } from '@codemirror/view';
import { blockInteriors } from '../../blocks.ts';

const OWN_LINE = Decoration.line({ class: 'cm-own' });

/** Shows a generated spec's blocks, and refuses a change outside them, which would not last. */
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
          lines.add(doc.line(number).from, doc.line(number).from, OWN_LINE);
      }
      return lines.finish();
    }),
  ];
}
