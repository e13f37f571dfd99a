import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { publicPackages, SHARED_DATA } from '../../test/support/shared-data.mjs';
import { cleanText } from '../text/source-text.ts';
import { sourcePrefixOf } from './source-prefix.ts';
import { specify } from './specify.ts';

const PAIRS = publicPackages('spectacle-pairs', 'parity on public packages') ?? '';
const CASES = publicPackages('spectacle-cases', 'parity on the original’s cases') ?? '';

function read(...path: string[]): string | undefined {
  return existsSync(join(...path)) ? cleanText(readFileSync(join(...path), 'utf8')) : undefined;
}

function digest(spec = ''): string {
  const lines = spec.split('\n').map((line) => line.trim());
  return createHash('sha256').update(lines.filter(Boolean).join('\n')).digest('hex').slice(0, 16);
}

describe.skipIf(!PAIRS)('public packages', () => {
  const rows = (read(SHARED_DATA, 'spectacle-pairs.tsv') ?? '').trim().split('\n').slice(1);

  it.each(rows.map((row) => row.split('\t')))('%s has the original’s digests', (...row) => {
    const [repo = '', , yamlPath = '', specPath = '', fresh, updated] = row;
    const folder = join(PAIRS, repo.replace('/', '+'));
    const input = {
      yaml: read(folder, basename(yamlPath)) ?? '',
      series: read(folder, 'series.conf'),
    };
    expect(digest(specify(input).spec)).toBe(fresh);

    const result = specify({ ...input, oldSpec: read(folder, basename(specPath)) });
    const isRefused = result.isForeignSpec || result.spec === undefined;
    expect(isRefused ? '-' : digest(result.spec)).toBe(updated);
    if (isRefused)
      expect(result.specDiagnostics.map(({ code }) => code).join()).toMatch(
        /newer-spec|unknown-block/,
      );
  });
});

describe.skipIf(!CASES)('the original’s own cases', () => {
  const names = CASES ? readdirSync(CASES).filter((name) => !name.endsWith('.tsv')) : [];

  it.each(names)('%s gives the same bytes', (name) => {
    const folder = join(CASES, name);
    const tarball = readdirSync(folder).find((file) => file.includes('.tar.'));
    const { spec } = specify({
      yaml: read(folder, 'testpkg.yaml') ?? '',
      oldSpec: read(folder, 'output.spec'),
      series: read(folder, 'series.conf'),
      sourcePrefix: tarball && sourcePrefixOf(readFileSync(join(folder, tarball)), tarball),
    });
    expect(spec).toBe(read(folder, 'expected.spec'));
  });
});
