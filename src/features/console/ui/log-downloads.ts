import { msg, str } from '@lit/localize';
import type { TemplateResult } from 'lit';
import { saveFile } from '../../../platform/files.ts';
import { ignore } from '../../../platform/waiting.ts';
import { button } from '../../../ui/forms/button.ts';
import type { Toasts } from '../../../ui/silica/toasts.ts';
import { formatBytes } from '../../../core/text/format.ts';
import ExportWorker from '../log/export-worker.ts?worker';
import type { LogFormat } from '../log/formats.ts';
import { type Log, MAX_LOG_BYTES, MAX_TOTAL_BYTES } from '../log/records.ts';

export function aboutLogs(): string {
  const [each, total] = [formatBytes(MAX_LOG_BYTES), formatBytes(MAX_TOTAL_BYTES)];
  return msg(
    str`A log holds what the device sent, and stays in this browser. The passwords, keys and IMEIs that Laituri recognises are hidden in it. The last ${each} of each log is kept, and ${total} in all.`,
  );
}

/** From this size on, the wait for the file can be felt. */
const SLOW_BYTES = 2_000_000;
/** The exports under way, by log and format, so that a second press does not start another. */
const underWay = new Set<string>();

/** A button for each format. */
export function logDownloads(
  read: () => Promise<Log | undefined>,
  toasts: Toasts,
): TemplateResult[] {
  const download = async (format: LogFormat): Promise<void> => {
    const log = await read().catch(ignore);
    if (!log) {
      toasts.say(msg('This log is no longer stored'));
      return;
    }
    if (log.header.bytes > SLOW_BYTES) toasts.say(msg('Preparing the file…'));
    const key = `${log.header.id} ${format}`;
    if (underWay.has(key)) return;
    underWay.add(key);
    const file = await exportInWorker(log, format);
    underWay.delete(key);
    if (typeof file === 'string') toasts.say(msg(str`The file could not be made: ${file}`));
    else saveFile(file.name, file);
  };
  const labels: Record<LogFormat, string> = {
    text: msg('Text'),
    timed: msg('Text with times'),
    asciicast: 'asciicast',
  };
  return Object.entries(labels).map(([format, label]) =>
    button(label, () => download(format as LogFormat), { glyph: 'download' }),
  );
}

/** Resolves with the file, or with why there is none. */
function exportInWorker(log: Log, format: LogFormat): Promise<File | string> {
  const worker = new ExportWorker();
  return new Promise<File | string>((resolve) => {
    worker.onmessage = ({ data }: MessageEvent<File | string>) => resolve(data);
    worker.onerror = ({ message }) =>
      resolve(message || msg('a part of Laituri could not be loaded'));
    worker.postMessage({ log, format });
  }).finally(() => worker.terminate());
}
