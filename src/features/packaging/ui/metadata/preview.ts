import { html, type PropertyValues, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import * as v from 'valibot';
import { loadPreviews } from '../../../catalogue/index.ts';
import { choiceField } from '../../../../ui/forms/choice-fields.ts';
import { SilicaElement } from '../../../../ui/silica/element.ts';
import { ViewState } from '../../../../ui/silica/view-state.ts';
import { emptyState, section } from '../../../../ui/silica/widgets.ts';
import {
  assetsOf,
  type BuiltPackages,
  builtPackages,
} from '../../../../core/spectacle/metadata/built-packages.ts';
import { clientViews } from '../../../../core/spectacle/metadata/clients.ts';
import { clientLinks } from './client-links.ts';
import { choosePackage, chosenPackage, packageChoice } from './package-choice.ts';
import './preview.css';

/** A new image is fetched only after typing has paused this long, and not at every letter. */
const REST_MS = 500;

/** The catalogue's page of each package that a spec builds, and where the other clients put its links. */
@customElement('packaging-preview')
class Preview extends SilicaElement {
  @property({ attribute: false }) spec = '';
  @property({ attribute: false }) changes: string | undefined;
  @state() private built: BuiltPackages | undefined;
  private readonly client = new ViewState(this, 'client', v.string(), '');
  private timer: number | undefined;

  override connectedCallback(): void {
    super.connectedCallback();
    void loadPreviews();
  }

  protected override willUpdate(changed: PropertyValues): void {
    if (!changed.has('spec') && !changed.has('changes')) return;
    const next = builtPackages(this.spec, this.changes);
    clearTimeout(this.timer);
    const known = new Set(this.built && assetsOf(this.built));
    if (!this.built || assetsOf(next).every((url) => known.has(url))) this.built = next;
    else this.timer = setTimeout(() => (this.built = next), REST_MS);
  }

  protected override render(): TemplateResult {
    const { packages = [], changelog = [] } = this.built ?? {};
    const chosen = this.watch(chosenPackage);
    const rpm = packages.find(({ name }) => name === chosen) ?? packages[0];
    if (!rpm) return emptyState('No preview yet', 'Give the spec a Name, and it appears here.');
    const views = clientViews(rpm);
    const view = views.find(({ client }) => client === this.client.value) ?? views[0];
    const options = views.map(({ client }) => [client, client] as const);
    return html`${section(
      'In the catalogue',
      html`${packageChoice(
          'Preview of',
          packages.map(({ name }) => name),
          rpm.name,
        )}
        <catalogue-preview
          .packages=${packages}
          .changelog=${changelog}
          .name=${rpm.name}
          .onOpen=${choosePackage}
        ></catalogue-preview>
        <p class="hint inset">
          A build adds the sizes, the downloads and the dependencies that rpm finds. Chum’s build
          takes the version from the git tag, and numbers the release itself.
        </p>`,
    )}
    ${section(
      'Which link shows where',
      html`<div class="inset">
          ${choiceField({ label: 'Client', layout: 'bare', options, value: view?.client, onChange: (client) => this.client.set(client ?? '') })}
        </div>
        ${view && clientLinks(view)}`,
      'chum-clients',
    )}`;
  }
}

declare global {
  interface HTMLElementTagNameMap {
    'packaging-preview': Preview;
  }
}
