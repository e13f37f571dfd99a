import { nothing } from 'lit';
import { state } from 'lit/decorators.js';
import { examine, openGadget } from '../../../configfs/examine.ts';
import { FileError } from '../../../text/file-error.ts';
import type { PickedFile } from '../../../platform/files.ts';
import { DropZone } from '../../../silica/drop-zone.ts';
import { iconButton, notice } from '../../../silica/widgets.ts';
import { counted, errorMessage } from '../../../text/format.ts';
import { MAX_FILE_SIZE } from '../../../text/limits.ts';
import { GadgetElement } from '../element.ts';
import { draftsOf } from './context.ts';

/** The base of the pages that make drafts of the files which are picked or dropped on them. */
export class OpeningElement extends GadgetElement {
  @state() protected problem = '';

  constructor() {
    super();
    new DropZone(this, {
      invitation: () => 'Drop a gadget file or a libusbgx scheme',
      onDrop: (files) => this.open(files),
    });
  }

  async open(files: readonly PickedFile[]): Promise<void> {
    const problems: string[] =
      files.length > 0 ? [] : ['The browser could not read what was dropped.'];
    for (const { path, file } of files) {
      try {
        const { text, leftOut } = openGadget(
          new Uint8Array(await file.slice(0, MAX_FILE_SIZE + 1).arrayBuffer()),
        );
        const {
          gadget,
          diagnostics: [first],
        } = examine(text);
        if (!gadget && first) throw new FileError(first.line, first.message);
        draftsOf(this.feature).add(text);
        if (leftOut.length > 0)
          problems.push(
            `${path} is open, without ${counted(leftOut.length, 'thing')}. ${leftOut.join(' ')}`,
          );
      } catch (error) {
        problems.push(
          `${path}${error instanceof FileError ? `, line ${error.line}` : ''}: ${errorMessage(error)}`,
        );
      }
    }
    this.problem = problems.join(' ');
    if (problems.length === 0) this.showDraft();
  }

  /** Leads to the form, from a page that is not it. */
  showDraft(): void {
    this.problem = '';
  }

  protected renderProblem(): unknown {
    return this.problem
      ? notice(
          'error',
          this.problem,
          iconButton('close', 'Dismiss', () => (this.problem = '')),
        )
      : nothing;
  }
}
