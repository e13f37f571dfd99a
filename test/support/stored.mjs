// Puts the examples in test/fixtures/formats into a browser, and reads back what it stores.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';

export const examplePath = (name) => join(import.meta.dirname, '../fixtures/formats', name);
export const example = (name) => JSON.parse(readFileSync(examplePath(name), 'utf8'));

/** The example backup's data as it is saved today: a port's settings have gained DTR and RTS. */
export const EXAMPLE_AS_SAVED = JSON.parse(
  JSON.stringify(example('backup-v1.json').data),
  (_, value) => (value?.baudRate ? { ...value, dtr: true, rts: true } : value),
);

/** A page of the app's origin that runs none of its code. */
export const openBlank = (page, appUrl) => page.goto(`${appUrl}licenses.txt`);

/** `{ localStorage, sessionStorage }`, with each value as it is once parsed. */
export function putPreferences(page, areas) {
  return page.evaluate((areas) => {
    for (const [area, values] of Object.entries(areas))
      for (const [key, value] of Object.entries(values))
        globalThis[area].setItem(key, JSON.stringify(value));
  }, areas);
}

export const storedText = (page) => page.evaluate(() => ({ ...globalThis.localStorage }));

/**
 * `stores` holds pairs of a key and a value. In a value, `{ $bytes }` stands for that text's bytes,
 * and `{ $keyPair }` for a new pair of that algorithm, since a private key cannot be read out.
 */
export function putDatabase(page, database) {
  return page.evaluate(async ({ name, version, stores }) => {
    const live = async (value) => {
      if (typeof value !== 'object' || value === null) return value;
      if (value.$bytes) return new TextEncoder().encode(value.$bytes);
      if (value.$keyPair)
        return crypto.subtle.generateKey(value.$keyPair, false, ['sign', 'verify']);
      for (const key of Object.keys(value)) value[key] = await live(value[key]);
      return value;
    };
    await live(stores);
    const request = globalThis.indexedDB.open(name, version);
    request.onupgradeneeded = () => {
      for (const [storeName, records] of Object.entries(stores)) {
        const store = request.result.createObjectStore(storeName);
        for (const [key, value] of records) store.put(value, key);
      }
    };
    await new Promise((onsuccess, onerror) => Object.assign(request, { onsuccess, onerror }));
    request.result.close();
  }, database);
}

/** One collection of the user's data, as pairs of a key and a value in their order. */
export async function storedEntries(page, name) {
  const rows = (await storedDatabase(page, 'laituri-data'))?.stores.rows ?? [];
  return rows
    .map(([, row]) => row)
    .filter(({ collection }) => collection === name)
    .sort((a, b) => a.order - b.order)
    .map(({ key, value }) => [key, value]);
}

export const storedList = async (page, name) =>
  (await storedEntries(page, name)).map(([, value]) => value);

/** In the form that `putDatabase` takes. Nothing if there is no such database. */
export function storedDatabase(page, name) {
  return page.evaluate(async (name) => {
    const result = (request) =>
      new Promise(
        (resolve) => (request.onsuccess = request.onerror = () => resolve(request.result)),
      );
    const opening = globalThis.indexedDB.open(name);
    // Gecko 91 cannot list databases, and opening one that is absent would create it.
    opening.onupgradeneeded = () => opening.transaction.abort();
    const database = await result(opening);
    if (!database) return undefined;
    const stores = {};
    for (const storeName of database.objectStoreNames) {
      const store = database.transaction(storeName).objectStore(storeName);
      const [keys, values] = await Promise.all([store.getAllKeys(), store.getAll()].map(result));
      stores[storeName] = keys.map((key, at) => [key, values[at]]);
    }
    database.close();
    return { name, version: database.version, stores };
  }, name);
}
