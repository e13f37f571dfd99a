import { html, type PropertyValues, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import { loadPreviews } from '../../../catalogue/index.ts';
import { SilicaElement } from '../../../../ui/silica/element.ts';
import { choices, emptyState, section } from '../../../../ui/silica/widgets.ts';
import {
  assetsOf,
  type BuiltPackages,
  builtPackages,
} from '../../../../core/spectacle/metadata/built-packages.ts';
import { clientViews } from '../../../../core/spectacle/metadata/clients.ts';
import { clientLinks } from './client-links.ts';
import { choosePackage, chosenPackage, packageChoice } from './package-choice.ts';

/** An image's address is asked for once the typing rests this long, and not at every letter. */
const REST_MS = 500;

/** The catalogue's page of each package that a spec builds, and where the other clients put its links. */
@customElement('packaging-preview')
export class Preview extends SilicaElement {
  @property({ attribute: false }) spec = '';
  @property({ attribute: false }) changes: string | undefined;
  @state() private built: BuiltPackages | undefined;
  @state() private client = '';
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
    const { packages = [], changelog } = this.built ?? {};
    const chosen = this.watch(chosenPackage);
    const rpm = packages.find(({ name }) => name === chosen) ?? packages[0];
    if (!rpm) return emptyState('No preview yet', 'Give the spec a Name, and it appears here.');
    const views = clientViews(rpm);
    const view = views.find(({ client }) => client === this.client) ?? views[0];
    const options = views.map(({ client }) => ({ value: client, label: client }));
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
      html`<div class="inset no-legend">
          ${choices({ legend: 'Client', options, chosen: view?.client ?? '', onChoose: (client) => (this.client = client) })}
        </div>
        ${view && clientLinks(view)}`,
      'chum-clients',
    )}`;
  }
}
