// Exports run in a worker, because playing a full log takes seconds and would freeze the page.
import './global-window.ts';
import { errorMessage } from '../../../core/text/format.ts';
import { exportLog } from './export.ts';
import type { LogFormat } from './formats.ts';
import type { Log } from './records.ts';

onmessage = async ({ data }: MessageEvent<{ log: Log; format: LogFormat }>) => {
  postMessage(await exportLog(data.log, data.format).catch(errorMessage));
};
