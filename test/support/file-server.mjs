import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { extname, join } from 'node:path';

const TYPES = {
  '.html': 'text/html',
  '.js': 'text/javascript',
  '.css': 'text/css',
  '.svg': 'image/svg+xml',
  '.txt': 'text/plain',
};

/**
 * A plain web server on loopback. `files` maps a path to its bytes, or to a function that answers
 * by itself; `folders` maps a path prefix to a folder on disk. Both can be changed while it runs.
 */
export async function startFileServer({ files = {}, folders = {}, headers = {} } = {}) {
  const requests = [];
  const fromDisk = (path) => {
    const prefix = Object.keys(folders).find((start) => path.startsWith(start));
    try {
      return readFileSync(
        join(folders[prefix], path.slice(prefix.length).replace(/(^|\/)$/, '$1index.html')),
      );
    } catch {
      return undefined;
    }
  };
  const server = createServer((request, response) => {
    const path = decodeURIComponent(request.url.split('?')[0]).slice(1);
    requests.push({ path, url: request.url, headers: request.headers });
    const content = files[path] ?? fromDisk(path);
    const type = TYPES[extname(path) || '.html'] ?? 'application/octet-stream';
    for (const [name, value] of Object.entries({ 'content-type': type, ...headers }))
      response.setHeader(name, value);
    if (typeof content === 'function') content(response);
    else response.writeHead(content === undefined ? 404 : 200).end(content ?? 'Not found');
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return {
    url: `http://127.0.0.1:${server.address().port}/`,
    files,
    requests,
    /** Puts a set of files under a folder. */
    publish(folder, more) {
      for (const [path, bytes] of Object.entries(more)) files[`${folder}/${path}`] = bytes;
    },
    async stop() {
      if (!server.listening) return;
      server.closeAllConnections();
      await once(server.close(), 'close');
    },
  };
}

/** Sends half of the bytes. `then` is 'cut' to break the connection, or a promise to wait for. */
export function halfOf(bytes, then) {
  return (response) => {
    const half = bytes.length >> 1;
    response.writeHead(200, { 'content-length': bytes.length });
    response.write(bytes.subarray(0, half), () => {
      if (then === 'cut') setTimeout(() => response.destroy(), 100);
      else then.then(() => response.end(bytes.subarray(half)));
    });
  };
}
