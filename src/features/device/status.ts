import { msg, str } from '@lit/localize';
import { visibleText } from '../../core/text/exact-text.ts';
import type { Status } from '../define.ts';
import type { JobRun } from './job-run.ts';
import { links } from './links.ts';

/** What the frame shows of a job, if it is running or has failed. */
export function jobStatus(run: JobRun): Status | undefined {
  const title = visibleText(run.job.title);
  const question = run.device.questions.open.value;
  const attention = (text: string): Status => ({ tone: 'attention', text, href: links.job });
  if (run.phase.value === 'failed')
    return run.wasCancelled ? undefined : attention(msg(str`${title} failed`));
  if (!run.isActive) return undefined;
  if (run.phase.value === 'waiting') return attention(msg(str`${title} is waiting for the device`));
  if (!question) return { tone: 'busy', text: title, href: links.job };
  return attention(
    question.secretLabel
      ? msg(str`${title} is waiting for a password`)
      : msg(str`${title} is waiting for your answer`),
  );
}
