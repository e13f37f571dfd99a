// Tabs of one browser profile, for Node. e2e/your-data.test.ts does the same in a real one.
import 'fake-indexeddb/auto';
import { wrap } from 'idb';
import * as v from 'valibot';
import { vi } from 'vitest';
import { UserData } from '../../src/platform/user-data/user-data.ts';
import { tabOn, webStorage } from './web-storage.ts';

/** While `isFull` is set, nothing can be added, but deleting works, as over a browser's quota. */
export function newDisk(local = webStorage()) {
  const indexedDB = new IDBFactory();
  const disk = { indexedDB, local, isFull: false };
  const open = indexedDB.open.bind(indexedDB);
  indexedDB.open = (...words) => {
    const request = open(...words);
    request.addEventListener('success', () => limit(request.result, disk));
    return request;
  };
  return disk;
}

function limit(database, disk) {
  const begin = database.transaction.bind(database);
  database.transaction = (...words) => {
    const transaction = begin(...words);
    transaction.objectStore(transaction.objectStoreNames[0]).put = function (...record) {
      if (disk.isFull) throw new DOMException('', 'QuotaExceededError');
      return IDBObjectStore.prototype.put.apply(this, record);
    };
    return transaction;
  };
}

/** It learns of other tabs' writes only when `hear` is called, like one that is frozen. */
export function openTab(disk, { session = webStorage(), migrate } = {}) {
  const host = {
    indexedDB: () => disk.indexedDB,
    preferences: tabOn(disk.local),
    tabPreferences: tabOn(session),
    idle: async () => {},
  };
  const userData = new UserData({
    indexedDB: host.indexedDB,
    channel: { postMessage() {}, addEventListener() {} },
    migrate: migrate && ((data) => migrate(data, host)),
  });
  return {
    ...host,
    userData,
    list: (name, schema = v.unknown()) => userData.collection(name, schema),
    // A read waits for the writes before it, and the second for those that the first has led to.
    hear: () => userData.refresh().then(() => userData.refresh()),
    settled: () =>
      vi.waitUntil(() => !userData.hasUnstoredChanges, { interval: 1, timeout: 20_000 }),
  };
}

/** Each row of a collection as its key and value, whatever any tab makes of them. */
export async function rowsOn(disk, collection) {
  const database = await wrap(disk.indexedDB.open('laituri-data'));
  const rows = await database.getAll('rows').finally(() => database.close());
  return rows.filter((row) => row.collection === collection).map(({ key, value }) => [key, value]);
}
