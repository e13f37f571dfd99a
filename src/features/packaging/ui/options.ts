import { html, nothing, type TemplateResult } from 'lit';
import { button, toggle } from '../../../ui/silica/widgets.ts';
import { toPlainSpec, toSpectacle } from '../conversions.ts';
import type { Project } from '../project.ts';
import type { DraftingPage } from './drafting-page.ts';

/** A draft's switches, and the conversion that applies to it. */
export function draftOptions(page: DraftingPage, project: Project): TemplateResult {
  const option = (
    key: 'isModern' | 'isForHarbour',
    label: string,
    hint: string,
  ): TemplateResult => {
    const set = (isOn: boolean): void =>
      page.drafts.change(project.id, (now) => ({ ...now, [key]: isOn }));
    return toggle(label, { value: project[key] === true, set }, hint);
  };
  const conversion = (convert: typeof toSpectacle, label: string, hint: string): TemplateResult =>
    html`<div class="buttons">
        ${button(label, () => page.attempt(() => page.add(convert(project))))}
      </div>
      <p class="hint">${hint} It becomes a new draft.</p>`;
  const forHarbour = option(
    'isForHarbour',
    'Check Harbour’s rules',
    'The Jolla Store’s rules, as far as text can show them. Its own validator, on the built package, has the last word.',
  );
  const forYaml = [
    option(
      'isModern',
      'Modern spec',
      'Leaves out the build-root deletion and the default %defattr, and writes %patch -P. The original specify would undo that.',
    ),
    conversion(
      toPlainSpec,
      'Leave Spectacle',
      'A plain spec, with no header, markers or Source100.',
    ),
  ];
  const forSpec = conversion(
    toSpectacle,
    'Convert to Spectacle',
    'A YAML and its spec, with a list of whatever changes.',
  );
  return html`<div class="inset">
    ${forHarbour} ${project.yaml ? forYaml : project.spec ? forSpec : nothing}
  </div>`;
}
