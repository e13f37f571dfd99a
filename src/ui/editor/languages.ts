import type { Extension } from '@codemirror/state';

/** Loads the highlighting, and any completion, for one kind of file. */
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
