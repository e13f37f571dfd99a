import { Redactor } from '../../../core/text/redact.ts';
import { datedFileName, dateAndTime } from '../../../platform/clock.ts';
import { modesBefore, noteText } from '../terminal-stream.ts';
import { EventRedactor } from './event-redactor.ts';
import { LOG_FORMATS, type LogFormat } from './formats.ts';
import { eventsOf, type Log, type LogEvent, MAX_LOG_BYTES } from './records.ts';
import { TextLines } from './text-lines.ts';

const TRIMMED_NOTE = 'The start of this log was dropped to keep it within its size limit';
const TOO_LONG_NOTE = 'The rest of this log draws too much to be text. Download it as asciicast';
/** A few bytes can ask a terminal for a thousand characters. */
const MAX_TEXT_CHARACTERS = 8 * MAX_LOG_BYTES;
const BATCH_CHARACTERS = 256 * 1024;

export async function exportLog(log: Log, format: LogFormat): Promise<File> {
  const { extension, type } = LOG_FORMATS[format];
  const lines =
    format === 'asciicast' ? asciicastLines(log) : await textLines(log, format === 'timed');
  const name = datedFileName(log.header.title, log.header.startedAt, extension);
  return new File([lines.join('\n'), '\n'], name, { type });
}

/** Logs are redacted again on export, as the redactor may have gained rules since they were stored. */
function* redactedEvents({ chunks }: Log): Generator<LogEvent> {
  const redactor = new EventRedactor();
  for (const event of eventsOf(chunks)) yield* redactor.add(event);
  yield* redactor.peek();
}

async function textLines(log: Log, withTimes: boolean): Promise<string[]> {
  const lines: string[] = log.header.isTrimmed ? [`— ${TRIMMED_NOTE} —`] : [];
  // A secret that was typed with the cursor keys is whole only on the screen.
  const redactor = new Redactor();
  let written = 0;
  const emulator = new TextLines(log.header, (line, time) => {
    const text = redactor.redact(line);
    lines.push(withTimes ? `[${dateAndTime(time)}] ${text}`.trimEnd() : text);
    written += text.length;
  });
  for (const batch of batchesOf(redactedEvents(log))) {
    if (written + emulator.unfinishedLength > MAX_TEXT_CHARACTERS) {
      await emulator.end();
      return [...lines, `— ${TOO_LONG_NOTE} —`];
    }
    await emulator.play(batch);
  }
  await emulator.end();
  return lines;
}

function* batchesOf(events: Iterable<LogEvent>): Generator<LogEvent[]> {
  let [batch, characters]: [LogEvent[], number] = [[], 0];
  for (const event of events) {
    batch.push(event);
    if (event.kind === 'output') characters += event.text.length;
    if (characters < BATCH_CHARACTERS) continue;
    yield batch;
    [batch, characters] = [[], 0];
  }
  yield batch;
}

/** Version 2, which every player reads: docs.asciinema.org/manual/asciicast/v2. */
function asciicastLines(log: Log): string[] {
  const { header, chunks } = log;
  const start = chunks[0]?.events[0]?.[0] ?? header.startedAt;
  const rows: unknown[] = [
    {
      version: 2,
      width: header.columns,
      height: header.rows,
      timestamp: Math.floor(start / 1000),
      title: header.title,
      env: { TERM: 'xterm-256color' },
    },
  ];
  if (header.isTrimmed) rows.push([0, 'o', noteText(TRIMMED_NOTE)]);
  let seconds = 0;
  for (const event of redactedEvents(log)) {
    // The computer's clock may have been set back.
    seconds = Math.max(seconds, (event.time - start) / 1000);
    if (event.kind === 'output') rows.push([seconds, 'o', event.text]);
    else if (event.kind === 'resize')
      rows.push([seconds, 'r', `${event.size.columns}x${event.size.rows}`]);
    else
      rows.push(
        [seconds, 'm', event.text],
        [seconds, 'o', modesBefore(event) + noteText(event.text)],
      );
  }
  return rows.map((row) => JSON.stringify(row));
}
