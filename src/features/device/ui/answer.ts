import { msg } from '@lit/localize';
import type { TemplateResult } from 'lit';
import { visibleText } from '../../../core/text/exact-text.ts';
import { iconButton } from '../../../ui/forms/button.ts';
import { busyNotice, notice } from '../../../ui/silica/widgets.ts';
import type { Read } from '../reading.ts';

export function readingNotice(stop?: () => void): TemplateResult {
  return busyNotice('refresh', msg('Reading the device…'), undefined, stop);
}

/** The answer, or why there is none yet. */
export function answerOf<T>(
  { value, problem, stop }: Omit<Read<T>, 'isStale'>,
  retry: () => void,
  render: (value: T) => unknown,
): unknown {
  if (value !== undefined) return render(value);
  return problem === undefined
    ? readingNotice(stop)
    : notice('error', visibleText(problem, '\n'), iconButton('refresh', msg('Try again'), retry));
}
