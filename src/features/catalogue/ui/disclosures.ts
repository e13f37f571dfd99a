import { html, type TemplateResult } from 'lit';
import * as v from 'valibot';
import type { SilicaElement } from '../../../ui/silica/element.ts';
import { ViewState } from '../../../ui/silica/view-state.ts';

/** A page's `<details>`. Those that are open stay so when the user returns, as the scroll position needs. */
export class Disclosures {
  private readonly opened: ViewState<string[]>;

  constructor(host: SilicaElement) {
    this.opened = new ViewState(host, 'disclosures', v.array(v.string()), []);
  }

  /** `name` is unique within the page. */
  render(name: string, summary: string, content: TemplateResult): TemplateResult {
    const remember = ({ target }: Event): void => {
      const others = this.opened.value.filter((each) => each !== name);
      this.opened.set((target as HTMLDetailsElement).open ? [...others, name] : others);
    };
    return html`<details ?open=${this.opened.value.includes(name)} @toggle=${remember}>
      <summary>${summary}</summary>
      ${content}
    </details>`;
  }
}
