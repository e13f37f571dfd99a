import { html, nothing, type TemplateResult } from 'lit';
import { live } from 'lit/directives/live.js';
import { type PickedFile, takePickedFiles } from '../platform/files.ts';
import { icon } from './icons.ts';

export interface TextField {
  readonly label: string;
  readonly value: string;
  readonly placeholder: string;
  readonly inputMode: 'url' | 'decimal';
  /** What is wrong with the value, if anything. */
  readonly problem: string;
  readonly onInput: (value: string) => void;
}

export function textField(field: TextField): TemplateResult {
  return html`<label class="text-field">
    <input
      inputmode=${field.inputMode}
      autocomplete="off"
      autocapitalize="off"
      spellcheck="false"
      placeholder=${field.placeholder}
      aria-invalid=${field.problem ? 'true' : nothing}
      .value=${live(field.value)}
      @input=${(event: Event) => field.onInput((event.target as HTMLInputElement).value)}
    />
    <small>${field.label}</small>
    <small class="problem" role="alert">${field.problem}</small>
  </label>`;
}

export function filePicker(
  label: string,
  kind: 'file' | 'files' | 'folder',
  onPick: (files: PickedFile[]) => unknown,
): TemplateResult {
  const pick = (event: Event): void => {
    const files = takePickedFiles(event.target as HTMLInputElement);
    if (files.length > 0) onPick(files);
  };
  return html`<label class="button file-picker">
    <input
      type="file"
      ?multiple=${kind === 'files'}
      ?webkitdirectory=${kind === 'folder'}
      @change=${pick}
    />
    ${icon(kind === 'folder' ? 'folder' : 'upload')}${label}
  </label>`;
}
