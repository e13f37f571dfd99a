import { posix } from 'node:path';

const FOLDER = 0o040000;
const FILE = 0o100000;
const LINK = 0o120000;

/**
 * A "newc" archive, the format of an initramfs. Written here rather than from a folder, so that
 * owners and modes do not depend on who builds it. Everything belongs to root.
 */
export class Cpio {
  #entries = new Map();

  addFile(path, bytes, mode = 0o644) {
    this.#add(path, FILE | mode, bytes);
  }

  addLink(path, target) {
    this.#add(path, LINK | 0o777, target);
  }

  remove(path) {
    this.#entries.delete(path);
  }

  toBuffer() {
    const entries = [...this.#entries, ['TRAILER!!!', { mode: 0, bytes: Buffer.alloc(0) }]];
    return Buffer.concat(
      entries.flatMap(([path, { mode, bytes }], index) => {
        const name = Buffer.from(`${path}\0`);
        // Inode, mode, user, group, links, time, size, four device numbers, name's size, checksum.
        const fields = [index + 1, mode, 0, 0, 1, 0, bytes.length, 0, 0, 0, 0, name.length, 0];
        const digits = fields.map((field) => field.toString(16).padStart(8, '0')).join('');
        const header = Buffer.concat([Buffer.from(`070701${digits}`), name]);
        return [header, padding(header), bytes, padding(bytes)];
      }),
    );
  }

  #add(path, mode, bytes) {
    const folder = posix.dirname(path);
    if (folder !== '.' && !this.#entries.has(folder)) this.#add(folder, FOLDER | 0o755, '');
    this.#entries.set(path, { mode, bytes: Buffer.from(bytes) });
  }
}

function padding({ length }) {
  return Buffer.alloc(-length & 3);
}
