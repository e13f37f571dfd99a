import { freshGet } from '../../../platform/http.ts';
import { catalogueDatabase } from '../store/database.ts';
import type { SyncRequest, WorkerMessage } from '../sync-protocol.ts';
import { nativeCodecs } from './native-codecs.ts';
import { sync } from './sync.ts';

function send(message: WorkerMessage): void {
  postMessage(message);
}

onmessage = async ({ data }: MessageEvent<SyncRequest>) => {
  const outcome = await sync(data, {
    database: catalogueDatabase(() => indexedDB).get(),
    get: freshGet(fetch),
    codecs: nativeCodecs(self),
    onProgress(progress) {
      send({ progress });
    },
  });
  send({ outcome });
};
