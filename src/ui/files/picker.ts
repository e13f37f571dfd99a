import { html, type TemplateResult } from 'lit';
import type { PickedFile } from '../../platform/files.ts';
import { icon } from '../silica/icons.ts';
import './files.css';

export type PickerKind = 'file' | 'files' | 'folder';

/** A button that opens the browser's file chooser. A page that also takes drops uses `FileReceiver`. */
export function filePicker(
  label: string,
  kind: PickerKind,
  onPick: (files: PickedFile[]) => unknown,
): TemplateResult {
  const pick = ({ target }: Event): void => {
    const input = target as HTMLInputElement;
    const files = Array.from(input.files ?? []);
    // An input that still holds a file reports no change when the same one is picked again.
    input.value = '';
    if (files.length > 0)
      onPick(files.map((file) => ({ path: file.webkitRelativePath || file.name, file })));
  };
  return html`<label class="button file-picker">
    <input
      type="file"
      ?multiple=${kind === 'files'}
      .webkitdirectory=${kind === 'folder'}
      @change=${pick}
    />
    ${icon(kind === 'folder' ? 'folder' : 'upload')}${label}
  </label>`;
}
