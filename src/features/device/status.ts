import { msg, str } from '@lit/localize';
import { visibleText } from '../../core/text/exact-text.ts';
import type { Status } from '../define.ts';
import type { JobRun } from './job-run.ts';
import { links } from './links.ts';

/** The frame's status for a running or failed job. A tab has room for only its first word. */
export function jobStatus(run: JobRun): Status | undefined {
  const title = visibleText(run.job.title);
  const question = run.device.questions.open.value;
  const attention = (text: string): Status => ({ tone: 'attention', text, href: links.job });
  if (run.phase.value === 'failed')
    return run.wasCancelled ? undefined : attention(msg(str`Failed: ${title}`));
  if (!run.isActive) return undefined;
  if (run.phase.value === 'waiting')
    return attention(msg(str`Waiting: “${title}” needs the device`));
  if (!question) return { tone: 'busy', text: msg(str`Busy: ${title}`), href: links.job };
  return attention(
    question.secretLabel
      ? msg(str`Waiting: “${title}” needs a password`)
      : msg(str`Waiting: “${title}” needs your answer`),
  );
}
