// The two sides of each of the studio's tabs.
import { html, nothing, type TemplateResult } from 'lit';
import { keyed } from 'lit/directives/keyed.js';
import { emptyState, iconButton, notice, toggle } from '../../../ui/silica/widgets.ts';
import { baseName } from '../../../core/text/path.ts';
import { missingBlocks } from '../blocks.ts';
import { keyAt } from '../completion.ts';
import { links, type Tab } from '../links.ts';
import { type Project, type ProjectFile, type Role, stemOf } from '../project.ts';
import { versionOf, type Work } from '../work.ts';
import './changes/index.ts';
import './editor/editor.ts';
import './metadata/index.ts';
import type { PackagingFeature } from '../context.ts';

/** What a pane is drawn from. */
export interface Desk {
  readonly feature: PackagingFeature;
  readonly project: Project;
  readonly work: Work;
  /** The latest spec that could be generated, which stays in sight while the YAML is half typed. */
  readonly lastSpec: ProjectFile | undefined;
  readonly caret: number;
  readonly comparing: { readonly value: boolean; set(isOn: boolean): void };
  readonly edit: (role: Role, text: string) => void;
  readonly addBlock: (name: string) => void;
  readonly onCaret: (offset: number) => void;
  readonly download: (file: ProjectFile) => void;
  /** Their list, which stands above the generated spec. */
  readonly handEdits: unknown;
}

export const PANES: Readonly<Record<Tab, (desk: Desk) => readonly [unknown, unknown]>> = {
  source: (desk) =>
    desk.project.yaml
      ? [yamlPane(desk, desk.project.yaml), generatedPane(desk)]
      : [plainPane(desk), preview(desk)],
  metadata: (desk) => [metadataForm(desk), preview(desk)],
  changes: (desk) => [changesForm(desk), changesPane(desk)],
};

function head(
  { feature, download }: Desk,
  file: ProjectFile,
  more: unknown = nothing,
): TemplateResult {
  const { path, text } = file;
  const name = baseName(path);
  return html`<div class="pane-head">
    <h2><code>${path}</code></h2>
    ${more} ${iconButton('copy', `Copy ${name}`, () => feature.frame.copy(text))}
    ${iconButton('download', `Download ${name}`, () => download(file))}
  </div>`;
}

interface EditorOptions {
  readonly original?: string | undefined;
  readonly onOutsideBlock?: (() => void) | undefined;
  readonly onCaret?: (offset: number) => void;
}

function editor(
  { project, work, edit }: Desk,
  role: Role,
  label: string,
  text: string,
  options: EditorOptions = {},
): unknown {
  return keyed(
    `${project.id} ${role}`,
    html`<packaging-editor
      data-role=${role}
      .label=${label}
      .language=${role}
      .text=${text}
      .diagnostics=${work.diagnostics[role]}
      .original=${options.original}
      .onOutsideBlock=${options.onOutsideBlock}
      .onCaret=${options.onCaret}
      .onChange=${(typed: string) => edit(role, typed)}
    ></packaging-editor>`,
  );
}

function yamlPane(desk: Desk, yaml: ProjectFile): TemplateResult {
  const key = keyAt(yaml.text, desk.caret);
  return html`<div class="inset">
    ${head(desk, yaml)} ${editor(desk, 'yaml', 'The YAML', yaml.text, { onCaret: desk.onCaret })}
    <p class="hint key-help">
      ${key ? html`<code>${key.name}</code> ${key.help}` : 'Start a line to see Spectacle’s keys. Ctrl+Space lists them all.'}
    </p>
  </div>`;
}

/** A switch, where there is an older text to compare with. */
function comparison(
  { comparing }: Desk,
  file: ProjectFile,
  saved = file.saved,
): { control: unknown; original: string | undefined } {
  const differs = saved !== undefined && saved !== file.text;
  return {
    control: differs ? toggle('Differences', comparing) : nothing,
    original: differs && comparing.value ? saved : undefined,
  };
}

function noSpec(): TemplateResult {
  return emptyState(
    'No spec',
    'This draft has only a .changes file. Open it together with its spec or YAML.',
    html`<a class="button" href=${links.drafts}>Open files</a>`,
  );
}

function plainPane(desk: Desk): TemplateResult {
  const { spec } = desk.project;
  if (!spec) return noSpec();
  const { control, original } = comparison(desk, spec);
  return html`<div class="inset">
    ${head(desk, spec, control)} ${editor(desk, 'spec', 'The spec', spec.text, { original })}
  </div>`;
}

function generatedPane(desk: Desk): TemplateResult {
  const { project, work, lastSpec, feature } = desk;
  if (work.isOldSpecBroken && project.spec) {
    return html`${notice('error', 'A block of the old spec is broken, or has no place in the new one. Fix it here, so that its lines are kept.')}
      <div class="inset">
        ${head(desk, project.spec)} ${editor(desk, 'spec', 'The old spec', project.spec.text)}
      </div>`;
  }
  if (!lastSpec) return emptyState('No spec yet', 'Fix the YAML’s errors, and it appears here.');
  const { control, original } = comparison(desk, lastSpec, project.spec?.saved);
  const onOutsideBlock = (): void =>
    feature.frame.toasts.say(
      'That part comes from the YAML. Press Enter after a “# >>” line to write in a block.',
    );
  const isStale = !work.spec;
  return html`${desk.handEdits}
    ${isStale ? notice('error', 'The YAML has an error, so this is the spec from before it.') : nothing}
    <div class="inset" ?data-stale=${isStale}>
      ${head(desk, lastSpec, control)}
      ${editor(desk, 'spec', 'The generated spec', lastSpec.text, { original, onOutsideBlock })}
      <p class="hint">
        You can write between each <code># &gt;&gt;</code> and <code># &lt;&lt;</code>. Unlike the
        command, this page fetches no source and looks up no SCM tag.
      </p>
      <div class="chips">
        ${missingBlocks(lastSpec.text).map((name) => html`<button class="chip" @click=${() => desk.addBlock(name)}>Add a ${name} block</button>`)}
      </div>
    </div>`;
}

function metadataForm({ project: { yaml, spec }, edit }: Desk): unknown {
  const [role, file] = yaml ? (['yaml', yaml] as const) : (['spec', spec] as const);
  return file
    ? html`<packaging-metadata
        .text=${file.text}
        .kind=${role}
        .onChange=${(text: string) => edit(role, text)}
      ></packaging-metadata>`
    : noSpec();
}

function preview({ feature, lastSpec, project }: Desk): unknown {
  if (!lastSpec)
    return project.yaml
      ? emptyState('No preview yet', 'Fix the YAML’s errors, and it appears here.')
      : nothing;
  return html`<packaging-preview
    .spec=${lastSpec.text}
    .changes=${project.changes?.text}
  ></packaging-preview>`;
}

function changesForm({ project, lastSpec, feature, edit }: Desk): unknown {
  // What was half typed for one draft is not for another.
  return keyed(
    project.id,
    html`<packaging-changes
      .text=${project.changes?.text ?? ''}
      .version=${versionOf(lastSpec?.text ?? '')}
      .userData=${feature.host.userData}
      .onChange=${(text: string) => edit('changes', text)}
    ></packaging-changes>`,
  );
}

function changesPane(desk: Desk): TemplateResult {
  const changes = desk.project.changes ?? { path: `${stemOf(desk.project)}.changes`, text: '' };
  const { control, original } = comparison(desk, changes);
  return html`<div class="inset">
    ${head(desk, changes, control)}
    ${editor(desk, 'changes', 'The .changes file', changes.text, { original })}
  </div>`;
}
