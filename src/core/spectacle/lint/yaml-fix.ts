import type { Diagnostic } from '../../diagnostics/diagnostic.ts';
import type { LineEdit, YamlEditor } from '../yaml-edit.ts';
import type { SpecFix, SpecDiagnostic } from './spec-diagnostic.ts';

/**
 * Moves a diagnostic of a generated spec, with its fix, to the YAML. `specText` is the generated line
 * that it was found on, and `origin` the YAML's line that this comes from.
 */
export function placeInYaml(
  { fix, ...diagnostic }: SpecDiagnostic,
  yaml: YamlEditor,
  origin: number | undefined,
  specText: string,
): Diagnostic {
  const edit = fix && lineEdit(fix, yaml, origin, specText);
  if (!edit) return { ...diagnostic, line: origin ?? yaml.lineOf('Name') ?? 1 };
  return { ...diagnostic, line: edit.line, fix: { label: fix.label, text: edit.text } };
}

function lineEdit(
  edit: SpecFix,
  yaml: YamlEditor,
  line: number | undefined,
  specText: string,
): LineEdit | undefined {
  if (edit.is === 'define') return yaml.addItem('Macros', `${edit.name};${edit.body}`);
  if (edit.is === 'switch') return yaml.setSwitch(edit.key, edit.value, 'Files');
  if (edit.is === 'tag')
    return edit.name === 'Requires'
      ? yaml.addItem(edit.name, edit.value)
      : yaml.setText(edit.name, edit.value);
  if (line === undefined) return undefined;
  if (edit.is === 'replace') return yaml.replace(line, edit.old, edit.text);
  // A line that Spectacle added by itself is traced to the value that caused it, and that must stay.
  return yaml.remove(line, (value) => specText.includes(value.replace(/^\w+:/, '') || '\n'));
}
