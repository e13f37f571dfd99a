// Pieces that several of the test page's elements draw.
import { html, nothing, type TemplateResult } from 'lit';
import { dateAndTime } from '../../../../platform/clock.ts';
import { icon, type IconName } from '../../../../ui/silica/icons.ts';
import { type Check, type Result, type Verdict, verdictWords } from '../../tester/result.ts';

const MARKS: Readonly<Record<Verdict | 'running', IconName | undefined>> = {
  passed: 'check',
  partial: 'check',
  failed: 'close',
  skipped: 'minus',
  untested: undefined,
  running: undefined,
};

const CHECK_WORDS = {
  passed: 'Passed',
  failed: 'Failed',
  skipped: 'Skipped',
  untested: 'Not run',
  running: 'Running',
} as const;

/** This is only decoration, so the caller puts the same in words beside it. */
export function mark(state: keyof typeof MARKS): TemplateResult {
  const glyph = MARKS[state];
  return html`<span class="test-mark" data-state=${state}>${glyph ? icon(glyph) : nothing}</span>`;
}

/** The report's wording, addressed to the user. */
export function shownVerdict(result: Result | undefined): string {
  return verdictWords(result).replace('the user’s', 'your');
}

/** The date and time, to the second. */
export function shownTime({ time }: Result): string {
  return dateAndTime(time).slice(0, -'.000'.length);
}

/** A reason that several checks share is given once. */
export function checkList(checks: readonly Check[], current = ''): TemplateResult {
  return html`<ul class="checks">
    ${checks.map(({ name, outcome, detail }, at) => {
      // A check is skipped once it has a reason. Until then, the test has not reached it.
      const ended = outcome === 'skipped' && !detail ? 'untested' : outcome;
      const state = name === current ? 'running' : ended;
      const isRepeated = outcome === 'skipped' && detail === checks[at - 1]?.detail;
      return html`<li data-outcome=${outcome}>
        ${mark(state)}
        <p>
          <span class="spoken">${CHECK_WORDS[state]}: </span>${name}
          ${detail && !isRepeated ? html`<small>${detail}</small>` : nothing}
        </p>
      </li>`;
    })}
  </ul>`;
}
