/** @import { SamplePackage } from '../types.mjs' */
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { seededBytes, seededRandom } from '../seeded.mjs';
import { mainFileOf, subpackagesOf } from './binaries.mjs';

/**
 * Writes noise padded with zeros, which compresses to 30 to 60 % as real programs do.
 * @param {string} folder
 * @param {string} file
 * @param {number} kilobytes
 */
export function writeFiller(folder, file, kilobytes) {
  const random = seededRandom(file);
  const content = Buffer.alloc(Math.round((kilobytes + random()) * 1000));
  seededBytes(file, Math.round(content.length * (0.3 + 0.3 * random()))).copy(content);
  const path = join(folder, file);
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, content);
}

/**
 * @param {SamplePackage} pkg
 * @param {string} buildRoot
 */
export function fillBuildRoot(pkg, buildRoot) {
  writeFiller(buildRoot, mainFileOf(pkg), pkg.kilobytes);
  for (const { file, scale } of subpackagesOf(pkg)) {
    writeFiller(buildRoot, file, pkg.kilobytes * scale);
  }
}
