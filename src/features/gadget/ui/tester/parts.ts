// Pieces that several of the test page's elements draw.
import { html, nothing, type TemplateResult } from 'lit';
import { dateAndTime } from '../../../../platform/clock.ts';
import { icon, type IconName } from '../../../../ui/silica/icons.ts';
import {
  type Check,
  OUTCOME_WORDS,
  type Result,
  type Verdict,
  verdictWords,
} from '../../tester/result.ts';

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

/** As the report has it, but said to the user. */
export function shownVerdict(result: Result | undefined): string {
  return verdictWords(result).replace('the user’s', 'your');
}

/** To the second. */
export function shownTime({ time }: Result): string {
  return dateAndTime(time).slice(0, -'.000'.length);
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
