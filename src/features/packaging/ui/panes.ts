// The two sides of each of a draft's tabs.
import { html, nothing, type TemplateResult } from 'lit';
import { keyed } from 'lit/directives/keyed.js';
import { button } from '../../../ui/forms/button.ts';
import { emptyState, notice } from '../../../ui/silica/widgets.ts';
import { analyse, versionOf } from '../analysis.ts';
import { missingBlocks } from '../blocks.ts';
import { links, type Tab } from '../links.ts';
import {
  type ChangeProject,
  type Project,
  type ProjectFile,
  type Role,
  stemOf,
} from '../project.ts';
import './changes/changes-form.ts';
import './file-pane.ts';
import type { ShownFile } from './file-pane.ts';
import './hand-edit-list.ts';
import './metadata/metadata-form.ts';
import './metadata/preview.ts';

interface PaneProps {
  readonly project: Project;
  /** The latest spec that could be generated, which stays in sight while the YAML is half typed. */
  readonly lastSpec: ProjectFile | undefined;
  readonly change: ChangeProject;
  readonly edit: (role: Role, text: string) => void;
  readonly addBlock: (name: string) => void;
  readonly download: (file: ProjectFile) => unknown;
}

export const PANES: Readonly<Record<Tab, (props: PaneProps) => readonly [unknown, unknown]>> = {
  source(props) {
    const { yaml, spec } = props.project;
    if (yaml)
      return [
        filePane(props, { role: 'yaml', label: 'The YAML', file: yaml }),
        generatedPane(props),
      ];
    return [
      spec
        ? filePane(props, { role: 'spec', label: 'The spec', file: spec, saved: spec.saved })
        : noSpec(),
      preview(props),
    ];
  },
  metadata: (props) => [metadataForm(props), preview(props)],
  changes: (props) => [changesForm(props), changesPane(props)],
};

function filePane({ project, edit, download }: PaneProps, shown: ShownFile): unknown {
  const { role, label, file } = shown;
  return keyed(
    label,
    html`<packaging-file
      class="inset"
      data-role=${role}
      .draftId=${project.id}
      .shown=${shown}
      .diagnostics=${analyse(project).diagnostics[role]}
      .onChange=${(text: string) => edit(role, text)}
      .onDownload=${() => download(file)}
    ></packaging-file>`,
  );
}

function noSpec(): TemplateResult {
  return emptyState(
    'No spec',
    'This draft has only a .changes file. Open it together with its spec or YAML.',
    button('Open files', { href: links.drafts }),
  );
}

function generatedPane(props: PaneProps): TemplateResult {
  const { project, lastSpec, change, addBlock } = props;
  const { isOldSpecBroken, spec } = analyse(project);
  if (isOldSpecBroken && project.spec) {
    return html`${notice('error', 'A block of the old spec is broken, or has no place in the new one. Fix it here, so that its lines are kept.')}
    ${filePane(props, { role: 'spec', label: 'The old spec', file: project.spec })}`;
  }
  if (!lastSpec) return emptyState('No spec yet', 'Fix the YAML’s errors, and it appears here.');
  const saved = project.spec?.saved ?? lastSpec.saved;
  return html`<packaging-hand-edits .project=${project} .onChange=${change}></packaging-hand-edits>
    ${spec ? nothing : notice('error', 'The YAML has an error, so this is the spec from before it.')}
    <div ?data-stale=${!spec}>
      ${filePane(props, { role: 'spec', label: 'The generated spec', file: lastSpec, saved, isGenerated: true })}
    </div>
    <p class="hint inset">
      You can write between each <code># &gt;&gt;</code> and <code># &lt;&lt;</code>. Unlike the
      command, this page fetches no source and looks up no SCM tag.
    </p>
    <div class="buttons inset">
      ${missingBlocks(lastSpec.text).map((name) => button(`Add a ${name} block`, () => addBlock(name)))}
    </div>`;
}

function metadataForm({ project: { yaml, spec }, edit }: PaneProps): unknown {
  const [role, file] = yaml ? (['yaml', yaml] as const) : (['spec', spec] as const);
  return file
    ? html`<packaging-metadata
        .text=${file.text}
        .kind=${role}
        .onChange=${(text: string) => edit(role, text)}
      ></packaging-metadata>`
    : noSpec();
}

function preview({ lastSpec, project }: PaneProps): unknown {
  if (!lastSpec)
    return project.yaml
      ? emptyState('No preview yet', 'Fix the YAML’s errors, and it appears here.')
      : nothing;
  return html`<packaging-preview
    .spec=${lastSpec.text}
    .changes=${project.changes?.text}
  ></packaging-preview>`;
}

function changesForm({ project, lastSpec, edit }: PaneProps): unknown {
  return html`<packaging-changes
    .draftId=${project.id}
    .text=${project.changes?.text ?? ''}
    .version=${versionOf(lastSpec?.text ?? '')}
    .onChange=${(text: string) => edit('changes', text)}
  ></packaging-changes>`;
}

function changesPane(props: PaneProps): unknown {
  const { project } = props;
  const file = project.changes ?? { path: `${stemOf(project)}.changes`, text: '' };
  return filePane(props, { role: 'changes', label: 'The .changes file', file, saved: file.saved });
}
