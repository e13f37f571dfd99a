// An owner's attributes, links and nested folders.
import { html, nothing, type TemplateResult } from 'lit';
import { guard } from 'lit/directives/guard.js';
import { repeat } from 'lit/directives/repeat.js';
import { movePath, type Owner, setValues } from '../../../../core/configfs/edit.ts';
import { attributesIn, isWithin, parentOf, pathIn } from '../../../../core/configfs/folders.ts';
import { places } from '../../../../core/configfs/gadget.ts';
import { addFolder } from '../../../../core/configfs/presets.ts';
import { ENGLISH } from '../../../../core/configfs/table/device.ts';
import type { Attribute } from '../../../../core/configfs/table/types.ts';
import { selectField, switchField } from '../../../../ui/forms/choice-fields.ts';
import { baseName } from '../../../../core/text/path.ts';
import {
  type Branch,
  folderNameProblem,
  type Group,
  linkChoices,
  relinked,
  strayPaths,
} from '../../compose/form-tree.ts';
import { shownName } from '../../shown-text.ts';
import { addButton } from '../parts.ts';
import { attributeField, plainAttribute } from './attribute-field.ts';
import type { Form } from './form.ts';
import { nameField, placedField } from './placed-field.ts';
import { uncapitalised } from './wording.ts';

const shortened = (target: string): string => shownName(target.split('/').slice(1).join('/'));

/** Draws a folder's common fields, and folds the rest away. `groups` limits which subfolders it draws. */
export function folderBody(
  form: Form,
  owner: Owner,
  branch: Branch,
  groups = branch.groups,
): TemplateResult {
  const { path, part } = branch;
  const isSet = ({ name }: Attribute): boolean => owner.values.has(pathIn(path, name));
  const fields = (attributes: readonly Attribute[]): unknown =>
    attributes.map((attribute) => attributeField(form, owner, path, attribute));
  const all = attributesIn(part, path);
  const settable = all.filter((attribute) => !attribute.access || isSet(attribute));
  const fixed = all.filter((attribute) => !settable.includes(attribute));
  const [common, rare] = [
    settable.filter(({ isCommon }) => isCommon),
    settable.filter(({ isCommon }) => !isCommon),
  ];
  const [commonGroups, rareGroups] = [
    groups.filter(({ isCommon }) => isCommon),
    groups.filter(({ isCommon }) => !isCommon),
  ];
  const strays = path === '' ? strayPaths(owner) : [];

  const rest = html`${fields(rare)} ${linkFields(form, owner, branch)}
  ${rareGroups.map((each) => group(form, owner, each))} ${fixedList(fixed)}`;
  const hasRest = rare.length + rareGroups.length + fixed.length > 0 || part.links !== undefined;
  const isAllRare = common.length + commonGroups.length === 0 && path !== '';
  const setCount = rare.filter(isSet).length;
  const topic = path && path !== ENGLISH ? `about this ${uncapitalised(part.title)}` : 'settings';
  const summary = `More ${topic}${setCount > 0 ? `, ${setCount} set` : ''}`;
  const restHasError = form.diagnostics.some(
    ({ severity, path: place }) =>
      severity === 'error' &&
      rare.some(({ name }) => place === pathIn(owner.place, pathIn(path, name))),
  );
  return html`${fields(common)}
  ${strays.map((stray) => attributeField(form, owner, '', plainAttribute(stray, 'Unknown key', '')))}
  ${commonGroups.map((each) => group(form, owner, each))}
  ${isAllRare ? rest : hasRest ? fold(summary, restHasError, rest) : nothing}`;
}

/** `startsOpen` counts only at first. After that, only the user opens and closes the fold. */
function fold(summary: string, startsOpen: boolean, content: unknown): TemplateResult {
  return html`<details class="more" .open=${guard([], () => startsOpen)}>
    <summary>${summary}</summary>
    ${content}
  </details>`;
}

function group(form: Form, owner: Owner, { part, home, branches }: Group): TemplateResult {
  const isLanguage = part.path === 'strings/#';
  const add = (parent: string): void => form.edit(addFolder(owner, parent, part));
  return html`${repeat(
    branches,
    ({ path }) => form.keys.of(pathIn(owner.place, path)),
    (branch) =>
      branch.path === ENGLISH ? folderBody(form, owner, branch) : folder(form, owner, branch),
  )}
  ${home === undefined ? nothing : addButton(`Add ${isLanguage ? 'a language' : uncapitalised(part.title)}`, () => add(home))}`;
}

function folder(form: Form, owner: Owner, branch: Branch): TemplateResult {
  const { path, part, isBuiltIn } = branch;
  const place = pathIn(owner.place, path);
  const rename = (name: string): void => {
    const renamed = pathIn(parentOf(path), name);
    form.keys.move(place, pathIn(owner.place, renamed));
    form.edit(movePath(owner, path, renamed));
  };
  const isWrong = form.diagnostics.some(
    (each) => each.severity === 'error' && isWithin(each.path, place),
  );
  return html`<div
    class="form-branch"
    role="group"
    aria-label=${`${part.title} ${path}`}
    data-place=${place}
    ?data-wrong=${isWrong}
  >
    <div class="folder-head">
      <span>${part.title}</span>
      ${
        isBuiltIn
          ? html`<code>${path}</code>`
          : nameField(form, {
              place,
              title: path,
              name: baseName(path),
              problemOf: (name) => folderNameProblem(owner, branch, name),
              rename,
              removal: setValues(owner, { [path]: undefined }),
            })
      }
    </div>
    ${folderBody(form, owner, branch)}
  </div>`;
}

export function linkFields(form: Form, owner: Owner, branch: Branch): unknown {
  const rule = branch.part.links;
  if (!rule) return nothing;
  const choices = linkChoices(
    owner,
    branch,
    form.gadget.configurations.map(({ name }) => places.configuration(name)),
  );
  const linked = choices.filter(({ isLinked }) => isLinked).map(({ target }) => target);
  const relink = (targets: readonly string[]): void =>
    form.edit(setValues(owner, relinked(owner, branch, targets)));
  if (rule.isMany) {
    return choices.map(({ target, isLinked }) =>
      switchField({
        label: `Offer ${shortened(target)}`,
        value: isLinked,
        onChange: (isOn) =>
          relink(isOn ? [...linked, target] : linked.filter((each) => each !== target)),
      }),
    );
  }
  const options = [
    ['', 'None'] as const,
    ...choices.map(({ target }) => [target, shortened(target)] as const),
  ];
  return placedField(
    form,
    {
      place: `${pathIn(owner.place, branch.path)}/@link`,
      label: rule.label,
      name: 'link',
      help: '',
    },
    (field) =>
      selectField({
        ...field,
        options,
        value: linked[0] ?? '',
        onChange: (target) => relink(target ? [target] : []),
      }),
  );
}

function fixedList(attributes: readonly Attribute[]): unknown {
  if (attributes.length === 0) return nothing;
  return html`<dl class="fixed">
    ${attributes.map(
      ({ name, help, access }) =>
        html`<dt><code>${name}</code> ${access === 'read' ? 'read-only' : 'write-only'}</dt>
          <dd>${help}</dd>`,
    )}
  </dl>`;
}
