import { html, nothing, type TemplateResult } from 'lit';
import { button } from '../../../ui/forms/button.ts';
import { switchField } from '../../../ui/forms/choice-fields.ts';
import { toPlainSpec, toSpectacle } from '../conversions.ts';
import type { ChangeProject, NewProject, Project } from '../project.ts';

type Conversion = (project: NewProject) => NewProject;

/** A draft's switches, and the conversion that applies to it. */
export function draftOptions(
  project: Project,
  change: ChangeProject,
  onConvert: (convert: Conversion) => unknown,
): TemplateResult {
  const option = (key: 'isModern' | 'isForHarbour', label: string, help: string): TemplateResult =>
    switchField({
      label,
      help,
      value: project[key] === true,
      onChange: (isOn) => change((now) => ({ ...now, [key]: isOn })),
    });
  const conversion = (convert: Conversion, label: string, hint: string): TemplateResult =>
    html`<div class="buttons">${button(label, () => onConvert(convert))}</div>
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
