// Fixes, in a YAML, what was found in the spec that it generates.
import type { Diagnostic } from '../../diagnostics/diagnostic.ts';
import { type LineEdit, YamlEditor } from '../yaml-edit.ts';
import type { Edit, Finding } from './finding.ts';

export class YamlLines extends YamlEditor {
  /** `specText` is the generated line that it was found on, and `origin` where that comes from. */
  place({ fix, ...finding }: Finding, origin: number | undefined, specText: string): Diagnostic {
    const edit = fix && this.lineEdit(fix, origin, specText);
    if (!edit) return { ...finding, line: origin ?? this.lineOf('Name') ?? 1 };
    return { ...finding, line: edit.line, fix: { label: fix.label, text: edit.text } };
  }

  private lineEdit(edit: Edit, line: number | undefined, specText: string): LineEdit | undefined {
    if (edit.is === 'define') return this.addItem('Macros', `${edit.name};${edit.body}`);
    if (edit.is === 'switch') return this.setSwitch(edit.key, edit.value, 'Files');
    if (edit.is === 'tag')
      return edit.name === 'Requires'
        ? this.addItem(edit.name, edit.value)
        : this.setText(edit.name, edit.value);
    if (line === undefined) return undefined;
    if (edit.is === 'replace') return this.replace(line, edit.old, edit.text);
    // What Spectacle adds by itself comes from a line that must stay.
    return this.remove(line, (value) => specText.includes(value.replace(/^\w+:/, '') || '\n'));
  }
}
