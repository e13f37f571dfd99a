import { HIDDEN, mergeSpans, type Span } from '../../../core/text/redact.ts';
import { addEvent, type LogEvent } from './records.ts';

/** Events that wait until it is known what to hide of them. */
export class HeldEvents {
  /** The output of all held events. Spans are offsets into this text. */
  text = '';
  private events: LogEvent[] = [];

  add(event: LogEvent): void {
    addEvent(this.events, event);
    if (event.kind === 'output') this.text += event.text;
  }

  /** The events with a mark in place of each span. They stay held. */
  peek(spans: readonly Span[]): LogEvent[] {
    const merged = mergeSpans(spans);
    let [offset, next] = [0, 0];
    return this.events.flatMap((event): LogEvent | [] => {
      if (event.kind !== 'output') return event;
      const end = offset + event.text.length;
      let text = '';
      for (let span; (span = merged[next]) && span[0] < end; next++) {
        if (span[0] >= offset) text += this.text.slice(offset, span[0]) + HIDDEN;
        offset = Math.min(span[1], end);
        if (span[1] > end) break;
      }
      text += this.text.slice(offset, end);
      offset = end;
      return text ? { ...event, text } : [];
    });
  }

  /** Like `peek`, but removes the events, except for the last `left` characters of the result. */
  take(spans: readonly Span[], left = 0): LogEvent[] {
    const taken = this.peek(spans);
    const rest: LogEvent[] = [];
    for (let event; left > 0 && (event = taken.pop());) {
      if (event.kind === 'output' && event.text.length > left) {
        taken.push({ ...event, text: event.text.slice(0, -left) });
        event = { ...event, text: event.text.slice(-left) };
      }
      rest.push(event);
      if (event.kind === 'output') left -= event.text.length;
    }
    [this.events, this.text] = [[], ''];
    for (const event of rest.reverse()) this.add(event);
    return taken;
  }
}
