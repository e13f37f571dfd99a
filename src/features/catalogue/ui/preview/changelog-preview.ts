import type { TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import {
  groupByVersion,
  parseChangelog,
  type RawChangelogEntry,
} from '../../../../core/rpm/changelog.ts';
import { SilicaElement } from '../../../../ui/silica/element.ts';
import { changelogSections } from '../changelog-sections.ts';

/** Entries as a package's page shows them. They are given oldest first, as in repodata. */
@customElement('catalogue-changelog-preview')
export class ChangelogPreview extends SilicaElement {
  @property({ attribute: false }) entries: readonly RawChangelogEntry[] = [];

  protected override render(): TemplateResult {
    return changelogSections(groupByVersion(parseChangelog(this.entries)), 3);
  }
}

declare global {
  interface HTMLElementTagNameMap {
    'catalogue-changelog-preview': ChangelogPreview;
  }
}
