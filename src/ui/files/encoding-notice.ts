import { html, nothing, type TemplateResult } from 'lit';
import { visibleText } from '../../core/text/exact-text.ts';
import type { Encoded } from '../../core/text/source-file.ts';
import { encodingLabel, excerptOf, legacyOf } from '../../core/text/text-format.ts';
import { selectField } from '../forms/fields.ts';
import { icon } from '../silica/icons.ts';
import { toggle } from '../silica/widgets.ts';

const ENCODINGS = {
  Western: ['windows-1252', 'iso-8859-15', 'macintosh'],
  'Central European': ['windows-1250', 'iso-8859-2'],
  Baltic: ['windows-1257'],
  Cyrillic: ['windows-1251', 'koi8-r', 'koi8-u', 'iso-8859-5', 'ibm866'],
  Greek: ['windows-1253', 'iso-8859-7'],
  Turkish: ['windows-1254'],
  Hebrew: ['windows-1255', 'iso-8859-8'],
  Arabic: ['windows-1256', 'iso-8859-6'],
  Thai: ['windows-874'],
  Vietnamese: ['windows-1258'],
  Chinese: ['gb18030', 'big5'],
  Japanese: ['shift_jis', 'euc-jp'],
  Korean: ['euc-kr'],
};

export interface EncodingNotice {
  readonly name: string;
  readonly file: Encoded & { readonly text: string };
  readonly onReadAs: (encoding: string) => void;
  /** For a file that is written back. `hint` says why one would convert it. */
  readonly conversion?: { readonly hint: string; readonly set: (isOn: boolean) => void };
}

/** Names the encoding of a file that is not Unicode, and lets the user choose another. */
export function encodingNotice({
  name,
  file: { text, format, savesAsUtf8 = false },
  onReadAs,
  conversion,
}: EncodingNotice): TemplateResult | typeof nothing {
  const chosen = legacyOf(format);
  if (chosen === undefined) return nothing;
  const options = Object.entries(ENCODINGS).flatMap(([script, encodings]) =>
    encodings.map((each) => [each, `${script} (${encodingLabel(each)})`] as const),
  );
  const excerpt = visibleText(excerptOf(text));
  return html`<div class="notice encoding-notice" role="group" aria-label="Encoding of ${name}">
    ${icon('info')}
    <p role="status">
      ${name} is not UTF-8.
      ${excerpt ? html`If <q>${excerpt}</q> looks wrong, choose another encoding.` : nothing}
    </p>
    <div>
      ${selectField({ label: 'Read as', options, chosen, onChoose: onReadAs })}
      ${conversion ? toggle('Save as UTF-8', { value: savesAsUtf8, set: conversion.set }, conversion.hint) : nothing}
    </div>
  </div>`;
}
