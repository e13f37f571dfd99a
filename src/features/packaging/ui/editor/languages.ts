// Highlighting and completion for each kind of file. This loads with the editor.
import {
  autocompletion,
  type CompletionContext,
  type CompletionResult,
} from '@codemirror/autocomplete';
import { yaml } from '@codemirror/lang-yaml';
import { indentUnit, StreamLanguage } from '@codemirror/language';
import { rpmChanges, rpmSpec } from '@codemirror/legacy-modes/mode/rpm';
import type { Extension } from '@codemirror/state';
import { macroSuggestions, type Suggestions, yamlSuggestions } from '../../completion.ts';
import type { Role } from '../../project.ts';
import { onlyInBlocks } from './blocks.ts';

type Suggester = (text: string, offset: number) => Suggestions | undefined;

function completing(...suggesters: readonly Suggester[]): Extension {
  const sources = suggesters.map(
    (suggest) =>
      ({ state, pos, explicit }: CompletionContext): CompletionResult | null => {
        const found = suggest(state.doc.toString(), pos);
        if (!found || (found.from === pos && !explicit && !found.isEager)) return null;
        return {
          from: found.from,
          options: found.options.map(({ label, insert, help }) => ({
            label,
            ...(insert && { apply: insert }),
            ...(help && { info: help }),
          })),
        };
      },
  );
  return autocompletion({ override: sources, icons: false });
}

const LANGUAGES: Readonly<Record<Role, Extension>> = {
  yaml: [yaml(), indentUnit.of('  '), completing(yamlSuggestions, macroSuggestions)],
  spec: [StreamLanguage.define(rpmSpec), completing(macroSuggestions)],
  changes: StreamLanguage.define(rpmChanges),
};

/** With `onOutsideBlock`, only the blocks can be edited, and it is called for any other change. */
export function languageOf(role: Role, onOutsideBlock?: () => void): Extension {
  return [LANGUAGES[role], onOutsideBlock ? onlyInBlocks(onOutsideBlock) : []];
}
