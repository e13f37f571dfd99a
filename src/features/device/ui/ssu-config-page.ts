import { html, nothing, type TemplateResult } from 'lit';
import { customElement, state } from 'lit/decorators.js';
import type { PickedFile } from '../../../platform/files.ts';
import { redact } from '../../../core/text/redact.ts';
import { checkSsuFile, templateProblems } from '../../../core/sailfish/ssu/check.ts';
import {
  type Choices,
  choicesIn,
  groupSsuFiles,
  SsuConfig,
  type SsuFileKind,
  ssuKindOf,
} from '../../../core/sailfish/ssu/config.ts';
import { DropZone } from '../../../ui/files/drop-zone.ts';
import { filePicker, textField } from '../../../ui/forms/fields.ts';
import { diagnosticList } from '../../../ui/editor/text-editor.ts';
import '../../../ui/silica/header.ts';
import { iconButton, section, toggle } from '../../../ui/silica/widgets.ts';
import { visibleText } from '../../../core/text/exact-text.ts';
import { addressPair, expansionText } from './address-parts.ts';
import { DeviceElement } from './context.ts';
import './opening-notices.ts';

const KIND_TITLES: Readonly<Record<SsuFileKind, string>> = {
  settings: 'A device’s settings',
  defaults: 'Default settings',
  repos: 'Repositories and domains',
  features: 'A feature’s repositories',
  board: 'Board mappings',
};
const CHOICE_LABELS = {
  release: 'Release',
  arch: 'Architecture',
  model: 'Model',
  domain: 'Domain',
  flavour: 'Flavour',
};

/** Reads ssu's files and expands addresses as it would. */
@customElement('device-ssu-config')
export class SsuConfigPage extends DeviceElement {
  @state() private chosen: Partial<Choices> = {};
  @state() private template = 'https://example.org/%(releaseMajorMinor)_%(arch)/';
  protected readonly drops = new DropZone(this, {
    invitation: () => 'Drop ssu’s ini files',
    isWanted: (name) => name.endsWith('.ini'),
    onDrop: (files) => this.open(files),
  });

  protected override render(): TemplateResult {
    const files = groupSsuFiles(this.watch(this.context.iniFiles.ssu));
    const stored = choicesIn(files);
    const choices: Choices = {
      ...stored,
      model: '',
      release: stored.release || '5.0.0.71',
      arch: stored.arch || 'aarch64',
      ...this.chosen,
    };
    const config = new SsuConfig(files, choices);
    const repositories = config.names.map((name) => {
      const template = config.template(name) ?? '';
      return html`<li class="setting-row">
        <p>${visibleText(name)}</p>
        ${addressPair(template, expansionText(config.expand(template, name)))}
      </li>`;
    });
    return html`
      <silica-header heading="ssu’s files" .detail=${'With no device'}></silica-header>
      <div class="columns">
        <div>
          ${section('Try an address', this.renderTrial(config))}
          ${section('Files', this.renderFiles())}
          ${
            repositories.length > 0
              ? section(
                  'Repositories',
                  html`<ul class="inset">
                    ${repositories}
                  </ul>`,
                )
              : nothing
          }
        </div>
        <div>
          ${section('The device to assume', this.renderChoices(choices))}
          ${section(
            'Variables',
            html`<dl class="merged inset">
              ${[...config.variables()]
                .filter(([, value]) => value)
                .map(
                  ([name, value]) =>
                    html`<dt><code>%(${visibleText(name)})</code></dt>
                      <dd>${visibleText(redact(value))}</dd>`,
                )}
            </dl>`,
          )}
        </div>
      </div>
    `;
  }

  private renderTrial(config: SsuConfig): TemplateResult {
    return html`<div class="inset">
      ${textField({
        label: 'With %(name), %(name:-default), %(name:+other) or %(%(name):=value?yes|no)',
        value: this.template,
        placeholder: '',
        inputMode: 'url',
        problem: templateProblems(this.template)
          .map(({ message }) => message)
          .join(' '),
        onInput: (value) => (this.template = value),
      })}
      <output class="expanded"><code>${expansionText(config.expand(this.template))}</code></output>
    </div>`;
  }

  private renderFiles(): TemplateResult {
    const { iniFiles } = this.context;
    return html`<div class="inset">
        <p class="hint">
          ssu.ini, repos.ini, board mappings and features. They are never stored, and no secret in
          them is shown.
        </p>
        <div class="buttons">${filePicker('Open files', 'files', (files) => this.open(files))}</div>
      </div>
      <device-opening owner="ssu"></device-opening>
      ${iniFiles.ssu.value.map(({ name, ini }) => {
        const kind = ssuKindOf(ini);
        return html`<div class="entry-row">
            <div>
              <span class="fades">${visibleText(name)}</span>
              <small>${kind ? KIND_TITLES[kind] : 'It has no section that ssu reads'}</small>
            </div>
            ${iconButton('close', `Close ${name}`, () => iniFiles.closeSsuFile(name))}
          </div>
          ${diagnosticList(checkSsuFile(ini))}`;
      })}`;
  }

  private renderChoices(choices: Choices): TemplateResult {
    const choose = (changes: Partial<Choices>): unknown =>
      (this.chosen = { ...this.chosen, ...changes });
    return html`<div class="inset">
      <div class="field-pair narrow">
        ${(Object.keys(CHOICE_LABELS) as (keyof typeof CHOICE_LABELS)[]).map((key) =>
          textField({
            label: CHOICE_LABELS[key],
            value: choices[key],
            placeholder: '',
            inputMode: 'text',
            problem: '',
            onInput: (value) => choose({ [key]: value }),
          }),
        )}
      </div>
      ${toggle('RnD mode', { value: choices.isRnd, set: (isRnd) => choose({ isRnd }) })}
    </div>`;
  }

  private open(picked: readonly PickedFile[]): void {
    void this.context.iniFiles.open(picked, 'ssu');
  }
}
