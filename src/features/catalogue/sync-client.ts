import { msg } from '@lit/localize';
import type { SyncOutcome, SyncProgress, SyncRequest, WorkerMessage } from './sync-protocol.ts';

export interface RunningSync {
  /** Never rejects. */
  readonly outcome: Promise<SyncOutcome>;
  cancel(): void;
}

export type StartSync = (
  request: SyncRequest,
  onProgress: (progress: SyncProgress) => void,
) => RunningSync;

/**
 * Runs each sync in a worker of its own. Ending the worker cancels at any point, aborts an open
 * transaction, and gives back all the memory that parsing took.
 */
export function syncInWorker(createWorker: () => Worker): StartSync {
  return (request, onProgress) => {
    const worker = createWorker();
    let finish: (outcome: SyncOutcome) => void;
    const outcome = new Promise<SyncOutcome>((resolve) => {
      finish = (result) => {
        worker.onmessage = null;
        worker.terminate();
        resolve(result);
      };
    });
    worker.onmessage = ({ data }: MessageEvent<WorkerMessage>) => {
      if ('progress' in data) onProgress(data.progress);
      else finish(data.outcome);
    };
    worker.onerror = ({ message }) => {
      const cause = message || msg('it could not be loaded', { desc: 'Why the reader stopped' });
      finish({ kind: 'failed', failure: { fault: 'internal', message: cause } });
    };
    worker.postMessage(request);
    return {
      outcome,
      cancel() {
        finish({ kind: 'cancelled' });
      },
    };
  };
}
