// Playing a full log takes seconds, for which the page would stand still.
import './global-window.ts';
import { errorMessage } from '../../../core/text/format.ts';
import { exportLog } from './export.ts';
import type { LogFormat } from './formats.ts';
import type { Log } from './records.ts';

onmessage = async ({ data }: MessageEvent<{ log: Log; format: LogFormat }>) => {
  postMessage(await exportLog(data.log, data.format).catch(errorMessage));
};
