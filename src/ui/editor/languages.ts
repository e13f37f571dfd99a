import type { Extension } from '@codemirror/state';

/** Loads CodeMirror's extensions for one kind of file: highlighting, completion, read-only ranges. */
export type Language = () => Promise<Extension>;

export const yamlLanguage: Language = async () => {
  const [{ yaml }, { indentUnit }] = await Promise.all([
    import('@codemirror/lang-yaml'),
    import('@codemirror/language'),
  ]);
  return [yaml(), indentUnit.of('  ')];
};

export const iniLanguage: Language = async () => {
  const [{ properties }, { StreamLanguage }] = await Promise.all([
    import('@codemirror/legacy-modes/mode/properties'),
    import('@codemirror/language'),
  ]);
  return StreamLanguage.define(properties);
};
