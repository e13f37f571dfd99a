import { msg, str } from '@lit/localize';
import { html, nothing, type TemplateResult } from 'lit';
import { visibleText } from '../../core/text/exact-text.ts';
import type { Encoded } from '../../core/text/source-file.ts';
import { encodingLabel, excerptOf, legacyOf } from '../../core/text/text-format.ts';
import { selectField, switchField } from '../forms/choice-fields.ts';
import { icon } from '../silica/icons.ts';
import './files.css';

const encodingsByScript = (): [script: string, encodings: string[]][] => [
  [msg('Western'), ['windows-1252', 'iso-8859-15', 'macintosh']],
  [msg('Central European'), ['windows-1250', 'iso-8859-2']],
  [msg('Baltic'), ['windows-1257']],
  [msg('Cyrillic'), ['windows-1251', 'koi8-r', 'koi8-u', 'iso-8859-5', 'ibm866']],
  [msg('Greek'), ['windows-1253', 'iso-8859-7']],
  [msg('Turkish'), ['windows-1254']],
  [msg('Hebrew'), ['windows-1255', 'iso-8859-8']],
  [msg('Arabic'), ['windows-1256', 'iso-8859-6']],
  [msg('Thai'), ['windows-874']],
  [msg('Vietnamese'), ['windows-1258']],
  [msg('Chinese'), ['gb18030', 'big5']],
  [msg('Japanese'), ['shift_jis', 'euc-jp']],
  [msg('Korean'), ['euc-kr']],
];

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
  const options = encodingsByScript().flatMap(([script, encodings]) =>
    encodings.map((each) => [each, `${script} (${encodingLabel(each)})`] as const),
  );
  const excerpt = visibleText(excerptOf(text));
  return html`<div
    class="notice encoding-notice"
    role="group"
    aria-label=${msg(str`Encoding of ${name}`)}
  >
    ${icon('info')}
    <p role="status">
      ${msg(str`${name} is not UTF-8.`)}
      ${excerpt ? msg(html`If <q>${excerpt}</q> looks wrong, choose another encoding.`) : nothing}
    </p>
    <div>
      ${selectField({ label: msg('Read as'), layout: 'inline', options, value: chosen, onChange: onReadAs })}
      ${conversion ? switchField({ label: msg('Save as UTF-8'), help: conversion.hint, value: savesAsUtf8, onChange: conversion.set }) : nothing}
    </div>
  </div>`;
}
