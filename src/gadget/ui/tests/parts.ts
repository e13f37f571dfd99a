// Pieces that several of the test page's elements draw.
import { html, nothing, type TemplateResult } from 'lit';
import { icon, type IconName } from '../../../silica/icons.ts';
import { commandBlock } from '../../../silica/widgets.ts';
import type { Script } from '../../../text/shell-quote.ts';
import { type Check, OUTCOME_WORDS, type Verdict } from '../../tests/result.ts';

const MARKS: Readonly<Record<Verdict | 'unrun' | 'running', IconName | undefined>> = {
  passed: 'check',
  partial: 'check',
  failed: 'close',
  hindered: 'minus',
  unrun: undefined,
  untested: undefined,
  running: undefined,
};

/** Decoration only: the words stand beside it. */
export function mark(state: keyof typeof MARKS): TemplateResult {
  const glyph = MARKS[state];
  return html`<span class="test-mark" data-state=${state}>${glyph ? icon(glyph) : nothing}</span>`;
}

export function action(
  label: string,
  onClick: () => unknown,
  { isPrimary = false, isDisabled = false } = {},
): TemplateResult {
  return html`<button
    type="button"
    class=${isPrimary ? 'button primary' : 'button'}
    ?disabled=${isDisabled}
    @click=${onClick}
  >
    ${label}
  </button>`;
}

/** A reason that several checks share is given once. */
export function checkList(checks: readonly Check[], current = ''): TemplateResult {
  return html`<ul class="checks">
    ${checks.map(({ name, outcome, detail }, at) => {
      const isRunning = name === current;
      const isRepeated = outcome === 'unrun' && detail === checks[at - 1]?.detail;
      return html`<li data-outcome=${outcome}>
        ${mark(isRunning ? 'running' : outcome)}
        <p>
          <span class="spoken">${isRunning ? 'Running' : OUTCOME_WORDS[outcome]}: </span>${name}
          ${detail && !isRepeated ? html`<small>${detail}</small>` : nothing}
        </p>
      </li>`;
    })}
  </ul>`;
}

/** A terminal acts on a control character when it is pasted, quoted or not. */
export function scriptBlock(
  scripts: readonly Script[],
  label: string,
  copy: (text: string) => unknown,
): TemplateResult {
  return commandBlock(
    scripts.map(({ text }) => text.replace(/(?!\n)\p{Cc}/gu, '\ufffd')),
    label,
    copy,
  );
}
