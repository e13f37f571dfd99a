import { consume } from '@lit/context';
import { msg } from '@lit/localize';
import { Task, TaskStatus } from '@lit/task';
import { html, nothing, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import * as v from 'valibot';
import {
  type Architecture,
  ARCHITECTURES,
  type Channel,
  CHANNELS,
  folderRelease,
  parseFolderName,
  type Target,
} from '../../../../core/chum/releases.ts';
import type { PickedFile } from '../../../../platform/files.ts';
import { filePicker } from '../../../../ui/files/picker.ts';
import { button } from '../../../../ui/forms/button.ts';
import { choiceField } from '../../../../ui/forms/choice-fields.ts';
import { textField } from '../../../../ui/forms/text-fields.ts';
import { dialog } from '../../../../ui/silica/dialog.ts';
import { SilicaElement } from '../../../../ui/silica/element.ts';
import { type Frame, frameContext } from '../../../../ui/silica/frame.ts';
import { ViewState } from '../../../../ui/silica/view-state.ts';
import { notice, section } from '../../../../ui/silica/widgets.ts';
import { catalogueContext } from '../../context.ts';
import { mayBeRepodata } from '../../dropped-name.ts';
import { links } from '../../links.ts';
import type { CatalogueServices } from '../../services.ts';
import { SAMPLE } from '../../source.ts';
import { openSource } from './open-source.ts';
import './stored-list.ts';

const TYPED = 'typed';

/** What the user has changed. The rest follows the source that is open. */
const PickedSchema = v.object({
  channel: v.optional(v.picklist(CHANNELS)),
  arch: v.optional(v.picklist(ARCHITECTURES)),
  /** A listed release, or `TYPED`. */
  release: v.optional(v.string()),
  typed: v.optional(v.string()),
});

type Picked = v.InferOutput<typeof PickedSchema>;

const DEFAULTS: Required<Picked> = { channel: 'main', arch: 'aarch64', release: '', typed: '' };

/** A dialog for Chum's release, architecture and channel, with the other sources below it. */
@customElement('catalogue-picker')
export class PickerPage extends SilicaElement {
  @consume({ context: frameContext }) private readonly frame!: Frame;
  @consume({ context: catalogueContext }) private readonly services!: CatalogueServices;
  private readonly picked = new ViewState<Picked>(this, 'picked', PickedSchema, {});
  private readonly listing = new Task(this, {
    args: () => [this.chosen.channel] as const,
    task: ([channel]) => this.services.releases.latest(channel),
  });

  private get chosen(): Required<Picked> {
    const { source } = this.watch(this.services.browser.state);
    return { ...DEFAULTS, ...(source?.kind === 'chum' && source), ...this.picked.value };
  }

  protected override render(): TemplateResult {
    const { channel, arch, release: wanted, typed } = this.chosen;
    const { targets } = this.services.releases.known(channel);
    const listed = targets.filter((target) => target.arch === arch).map(({ release }) => release);
    const release = [...listed, TYPED].includes(wanted) ? wanted : (listed[0] ?? TYPED);
    const target = release === TYPED ? typedTarget(typed, arch) : { release, arch };
    const onAccept = (): void => {
      if (target) openSource(this.frame, this.services, { kind: 'chum', channel, ...target });
    };
    const releaseChoice = choiceField({
      label: msg('Sailfish OS release'),
      options: [...listed.map((each) => [each, each] as const), [TYPED, msg('Other')]],
      value: release,
      onChange: (value) => this.pick({ release: value }),
    });
    return html`
      ${dialog(
        {
          heading: msg('Choose a repository'),
          acceptLabel: msg('Open'),
          canAccept: !!target,
          onAccept,
        },
        html`
          ${
            targets.length === 0 && this.listing.status === TaskStatus.COMPLETE
              ? notice(
                  'info',
                  msg('The list of releases could not be loaded. You can still type one.'),
                )
              : nothing
          }
          <div class="inset">
            ${listed.length > 0 ? releaseChoice : nothing}
            ${release === TYPED ? this.renderTypedRelease(typed, target) : nothing}
            ${choiceField({
              label: msg('Architecture'),
              options: ARCHITECTURES.map((each) => [each, each]),
              value: arch,
              onChange: (value) => this.pick({ arch: value }),
            })}
            ${choiceField<Channel>({
              label: msg('Chum repository'),
              options: [
                ['main', msg('Main')],
                ['testing', msg('Testing')],
              ],
              value: channel,
              onChange: (value) => this.pick({ channel: value }),
            })}
            <p class="hint">
              ${msg('A phone shows its release in Settings, under About product. Most current phones are aarch64.')}
            </p>
          </div>
        `,
      )}
      ${section(msg('Other sources'), this.renderOtherSources())}
      <catalogue-stored></catalogue-stored>
    `;
  }

  private renderTypedRelease(typed: string, target: Target | undefined): TemplateResult {
    // A number that is still being typed is not reported as wrong.
    const isWrong = !target && !/^\d*\.?$/.test(typed.trim()) && !typed.endsWith('.');
    return textField({
      label: msg('Sailfish OS release'),
      placeholder: msg('Such as 5.0.0.62'),
      inputMode: 'decimal',
      value: typed,
      error: isWrong ? msg('A release is two to four numbers, such as 5.0 or 4.5.0.24.') : '',
      onInput: (text) => this.pick({ typed: text, release: TYPED }),
    });
  }

  private renderOtherSources(): TemplateResult {
    const showSample = (): void => openSource(this.frame, this.services, SAMPLE);
    return html`<div class="buttons inset">
      ${button(msg('Add an address'), { href: links.addRepository }, { glyph: 'link' })}
      ${filePicker(msg('Open files'), 'files', this.importFiles)}
      ${filePicker(msg('Open a folder'), 'folder', this.importFiles)}
      ${button(msg('Show the sample'), showSample, { glyph: 'sparkle' })}
    </div>`;
  }

  private pick(change: Picked): void {
    this.picked.set({ ...this.picked.value, ...change });
  }

  private readonly importFiles = (files: PickedFile[]): void => {
    this.frame.navigation.replace(links.home);
    void this.services.browser.importFiles(files.filter(({ path }) => mayBeRepodata(path)));
  };
}

declare global {
  interface HTMLElementTagNameMap {
    'catalogue-picker': PickerPage;
  }
}

function typedTarget(typed: string, arch: Architecture): Target | undefined {
  const target = parseFolderName(`${typed.trim().replaceAll(',', '.')}_${arch}`);
  return target && { ...target, release: folderRelease(target.release) };
}
