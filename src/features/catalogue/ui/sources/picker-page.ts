import { html, nothing, type TemplateResult } from 'lit';
import { customElement, state } from 'lit/decorators.js';
import {
  type Architecture,
  ARCHITECTURES,
  type Channel,
  folderRelease,
  parseFolderName,
  type Target,
} from '../../../../core/chum/releases.ts';
import type { PickedFile } from '../../../../platform/files.ts';
import { dialog } from '../../../../ui/silica/dialog.ts';
import { filePicker, textField } from '../../../../ui/forms/fields.ts';
import { icon } from '../../../../ui/silica/icons.ts';
import { Loader } from '../../../../ui/silica/loader.ts';
import { button, choices, notice, section } from '../../../../ui/silica/widgets.ts';
import { mayBeRepodata } from '../../dropped-name.ts';
import { links } from '../../links.ts';
import { type ChumSource, SAMPLE } from '../../source.ts';
import { CatalogueElement } from '../context.ts';
import { openSource } from './open-source.ts';
import './stored-list.ts';

const TYPED = 'typed';
const CHANNEL_OPTIONS = [
  { value: 'main', label: 'Main' },
  { value: 'testing', label: 'Testing' },
] as const;

/** A dialog for Chum's release, architecture and channel, with the other sources below it. */
@customElement('catalogue-picker')
export class PickerPage extends CatalogueElement {
  @state() private channel: Channel = 'main';
  @state() private arch: Architecture = 'aarch64';
  /** A listed release, `TYPED`, or empty for the newest. */
  @state() private release = '';
  @state() private typed = '';
  private knowsSource = false;
  private readonly lists = new Loader<Channel>(this);

  /** Starts from the source that is open, which a direct visit learns only after the first render. */
  protected override willUpdate(): void {
    const { source } = this.watch(this.context.browser.state);
    if (this.knowsSource || !source) return;
    this.knowsSource = true;
    if (source.kind !== 'chum') return;
    ({ channel: this.channel, arch: this.arch, release: this.release } = source);
  }

  protected override render(): TemplateResult {
    const { channel, arch } = this;
    const { releases } = this.context;
    const fetched = this.lists.load([channel], () => releases.latest(channel).then(() => channel));
    const { targets } = releases.known(channel);
    const listed = targets.filter((target) => target.arch === arch).map(({ release }) => release);
    const release = [...listed, TYPED].includes(this.release) ? this.release : (listed[0] ?? TYPED);
    const target = release === TYPED ? this.typedTarget() : { release, arch };
    const source: ChumSource | undefined = target && { kind: 'chum', channel, ...target };
    const onAccept = (): void => {
      if (source) openSource(this.context, source);
    };
    const releaseChoice = choices({
      legend: 'Sailfish OS release',
      options: [...listed.map(option), { value: TYPED, label: 'Other' }],
      chosen: release,
      onChoose: (value) => (this.release = value),
    });
    return html`
      ${dialog(
        { heading: 'Choose a repository', acceptLabel: 'Open', canAccept: !!source, onAccept },
        html`
          ${
            targets.length === 0 && fetched === channel
              ? notice('info', 'The list of releases could not be loaded. You can still type one.')
              : nothing
          }
          <div class="inset">
            ${listed.length > 0 ? releaseChoice : nothing}
            ${release === TYPED ? this.renderTypedRelease(target) : nothing}
            ${choices({
              legend: 'Architecture',
              options: ARCHITECTURES.map(option),
              chosen: arch,
              onChoose: (value) => (this.arch = value),
            })}
            ${choices({
              legend: 'Chum repository',
              options: CHANNEL_OPTIONS,
              chosen: channel,
              onChoose: (value) => (this.channel = value),
            })}
            <p class="hint">
              A phone shows its release in Settings, under About product. Most current phones are
              aarch64.
            </p>
          </div>
        `,
      )}
      ${section('Other sources', this.renderOtherSources())}
      <catalogue-stored></catalogue-stored>
    `;
  }

  private renderTypedRelease(target: Target | undefined): TemplateResult {
    // Half a number is no mistake yet.
    const isWrong = !target && !/^\d*\.?$/.test(this.typed.trim()) && !this.typed.endsWith('.');
    return textField({
      label: 'Sailfish OS release',
      placeholder: 'Such as 5.0.0.62',
      inputMode: 'decimal',
      value: this.typed,
      problem: isWrong ? 'A release is two to four numbers, such as 5.0 or 4.5.0.24.' : '',
      onInput: (value) => ([this.typed, this.release] = [value, TYPED]),
    });
  }

  private renderOtherSources(): TemplateResult {
    return html`<div class="buttons inset">
      <a class="button" href=${links.addRepository}>${icon('link')}Add an address</a>
      ${filePicker('Open files', 'files', this.importFiles)}
      ${filePicker('Open a folder', 'folder', this.importFiles)}
      ${button('Show the sample', () => openSource(this.context, SAMPLE), 'sparkle')}
    </div>`;
  }

  private typedTarget(): Target | undefined {
    const target = parseFolderName(`${this.typed.trim().replaceAll(',', '.')}_${this.arch}`);
    return target && { ...target, release: folderRelease(target.release) };
  }

  private readonly importFiles = (files: PickedFile[]): void => {
    this.context.navigation.replace(links.home);
    void this.context.browser.importFiles(files.filter(({ path }) => mayBeRepodata(path)));
  };
}

function option<T extends string>(value: T): { value: T; label: string } {
  return { value, label: value };
}
