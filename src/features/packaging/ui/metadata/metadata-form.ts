import { html, nothing, type PropertyValues, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import { SilicaElement } from '../../../../ui/silica/element.ts';
import { emptyState, notice } from '../../../../ui/silica/widgets.ts';
import { checkDescription } from '../../../../core/spectacle/metadata/check.ts';
import type { Description, FileKind } from '../../../../core/spectacle/metadata/description.ts';
import { setField } from '../../../../core/spectacle/metadata/edit.ts';
import { type FieldName, readFields } from '../../../../core/spectacle/metadata/fields.ts';
import { applyEdits } from '../../../../core/spectacle/metadata/fix-all.ts';
import { type Descriptions, readDescriptions } from '../../../../core/spectacle/metadata/read.ts';
import { errorMessage } from '../../../../core/text/format.ts';
import { blockDiagnostics, type Change, isAtField } from './block-diagnostics.ts';
import type { Form } from './fields.ts';
import { chosenPackage, packageChoice } from './package-choice.ts';
import { formSections } from './sections.ts';
import './form.css';

/** A field's values as they were typed, and the file's text that resulted. */
interface Typing {
  readonly packageName: string;
  readonly name: FieldName;
  readonly values: readonly string[];
  readonly file: string;
}

/** The Chum metadata in a spec or a Spectacle YAML. Each edit hands `onChange` the whole file. */
@customElement('packaging-metadata')
class MetadataForm extends SilicaElement {
  @property({ attribute: false }) text = '';
  @property({ attribute: false }) kind: FileKind = 'spec';
  @property({ attribute: false }) onChange: ((text: string) => void) | undefined;
  @state() private typing: Typing | undefined;
  @state() private failure = '';
  private read: Descriptions = { descriptions: [], problem: undefined };

  protected override willUpdate(changed: PropertyValues): void {
    if (!changed.has('text') && !changed.has('kind')) return;
    this.read = readDescriptions(this.text, this.kind);
    if (this.typing?.file !== this.text) this.typing = undefined;
  }

  protected override render(): TemplateResult {
    const { descriptions, problem = '' } = this.read;
    const chosen = this.watch(chosenPackage);
    const description =
      descriptions.find(({ packageName }) => packageName === chosen) ?? descriptions[0];
    if (!description) return emptyState('No form yet', problem);
    const form = this.formOf(description);
    const { hasBlock, isFromMacro } = form.fields;
    const names = descriptions.map(({ packageName }) => packageName);
    const choice = packageChoice('Metadata of', names, description.packageName);
    if (isFromMacro)
      return html`${choice}${emptyState('Written by a macro', 'Change this metadata where its macro is defined.')}`;
    return html`${choice}
      <p class="hint inset">
        ${hasBlock ? 'Each change goes into the block that ends the description.' : 'The first value starts a block at the end of the description.'}
        Every key is optional.
      </p>
      ${this.failure ? notice('error', this.failure) : nothing}
      ${blockDiagnostics(form, (change) => this.apply(description, change))}
      ${formSections({ ...form, diagnostics: form.diagnostics.filter(isAtField) })}`;
  }

  private formOf(description: Description): Form {
    const { packageName } = description;
    const fields = readFields(description);
    const typing = this.typing?.packageName === packageName ? this.typing : undefined;
    return {
      packageName,
      fields,
      diagnostics: checkDescription(description),
      values: (name) => (typing?.name === name ? typing.values : (fields.typed.get(name) ?? [])),
      set: (name, values) =>
        this.apply(description, () => {
          const next = setField(description, name, values);
          this.typing = { packageName, name, values, file: next.file };
          return next;
        }),
      fix: (diagnostic) => this.apply(description, () => applyEdits(description, [diagnostic])),
    };
  }

  private apply(description: Description, change: Change): void {
    try {
      const { file } = change(description);
      this.failure = '';
      if (file !== this.text) this.onChange?.(file);
    } catch (error) {
      this.failure = errorMessage(error);
    }
  }
}

declare global {
  interface HTMLElementTagNameMap {
    'packaging-metadata': MetadataForm;
  }
}
