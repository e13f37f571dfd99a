import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { build } from 'vite';

/** The modules that `entry` exports, built for Node. */
export async function loadOurs(entry = 'ours.ts') {
  const [{ output }] = await build({
    configFile: false,
    logLevel: 'error',
    publicDir: false,
    build: { write: false, lib: { entry: join(import.meta.dirname, entry), formats: ['es'] } },
  });
  return import(`data:text/javascript,${encodeURIComponent(output[0].code)}`);
}

export function dataPath(repository, type) {
  const folder = join(repository, 'repodata');
  return join(
    folder,
    readdirSync(folder).find((name) => name.endsWith(`${type}.xml.gz`)),
  );
}

export function readUnpacked(repository, type) {
  return gunzipSync(readFileSync(dataPath(repository, type)));
}
