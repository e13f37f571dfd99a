import type { Bytes, Size } from '../../../io/transports/link.ts';
import { concatBytes } from '../../../core/text/bytes.ts';

/** Past this size, a log's oldest part is dropped. */
export const MAX_LOG_BYTES = 16_000_000;
/** Past this total size, whole logs are deleted. */
export const MAX_TOTAL_BYTES = 320_000_000;
/** Output this close together is one event. */
const MERGE_MS = 10;

/** Times are in milliseconds since 1970. */
export interface LogHeader extends Size {
  readonly id: string;
  readonly title: string;
  readonly startedAt: number;
  readonly updatedAt: number;
  readonly bytes: number;
  readonly isTrimmed: boolean;
}

/** Output takes its bytes from the chunk's, in order. */
type StoredEvent =
  | [time: number, kind: 'output', length: number]
  | [time: number, kind: 'note', text: string, resets?: boolean]
  | [time: number, kind: 'resize', columns: number, rows: number];

export interface Chunk {
  /** Orders a log's chunks. */
  readonly key: number;
  readonly events: readonly StoredEvent[];
  readonly bytes: Bytes;
}

export interface Log {
  readonly header: LogHeader;
  readonly chunks: readonly Chunk[];
}

export type LogEvent = { readonly time: number } & (
  | { readonly kind: 'output'; readonly text: string }
  /** With `resets`, the terminal's modes are reset first. */
  | { readonly kind: 'note'; readonly text: string; readonly resets: boolean }
  | { readonly kind: 'resize'; readonly size: Size }
);

export function* eventsOf(chunks: readonly Chunk[]): Generator<LogEvent> {
  // One decoder serves the whole log, because a character may be split between two chunks.
  const decoder = new TextDecoder('utf-8', { ignoreBOM: true });
  for (const { events, bytes } of chunks) {
    let offset = 0;
    for (const event of events) {
      const [time] = event;
      if (event[1] === 'output') {
        const text = decoder.decode(bytes.subarray(offset, (offset += event[2])), { stream: true });
        yield { time, kind: 'output', text };
      } else if (event[1] === 'note')
        yield { time, kind: 'note', text: event[2], resets: event[3] ?? false };
      else yield { time, kind: 'resize', size: { columns: event[2], rows: event[3] } };
    }
  }
}

export function chunkOf(events: readonly LogEvent[], key: number): Chunk {
  const encoder = new TextEncoder();
  const parts: Bytes[] = [];
  const stored = events.map((event): StoredEvent => {
    if (event.kind === 'note') return [event.time, 'note', event.text, event.resets];
    if (event.kind === 'resize') return [event.time, 'resize', event.size.columns, event.size.rows];
    const bytes = encoder.encode(event.text);
    parts.push(bytes);
    return [event.time, 'output', bytes.length];
  });
  return { key, events: stored, bytes: concatBytes(parts) };
}

/** Appends the event, or merges it into the last one if both are output and close in time. */
export function addEvent(events: LogEvent[], event: LogEvent): void {
  const last = events[events.length - 1];
  if (event.kind === 'output' && last?.kind === 'output' && event.time - last.time < MERGE_MS)
    events[events.length - 1] = { ...last, text: last.text + event.text };
  else events.push(event);
}

/** Estimates a chunk's size in storage. With slow output, the events take more than the bytes. */
export function costOf({ events, bytes }: Chunk): number {
  return 64 + events.length * 24 + bytes.length;
}
