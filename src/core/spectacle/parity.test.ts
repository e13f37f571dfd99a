import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { publicPackages, SHARED_DATA } from '../../../test/support/shared-data.mjs';
import { cleanText } from '../text/source-text.ts';
import { readSourcePrefix } from './source-prefix.ts';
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

/** Of these the original drops something. Each gets the named error, or the named line. */
const DEPARTURES = {
  'DylanVanAssche/harbour-sailfinder': 'BuildRequires:  nemo-qml-plugin-notifications-qt5-devel',
  'mer-tools/perl-error': 'unknown-key',
  'sailfish-spotify/hutspot': 'repeated-key',
  checking_ignored_configure: 'ignored-key',
  checking_invalid_cfgr_builder: 'unknown-configure',
  checking_invalid_keys: 'unknown-key',
  checking_nosetup: 'ignored-key',
  checking_setupoptions: 'ignored-key',
  checking_typo_pkgbr: 'BuildRequires:  ',
  checking_typo_url: 'URL:  ',
};

/** Without the line that the original drops, which must be there. */
function withoutDeparture(name: string, spec: string | undefined): string | undefined {
  const start = DEPARTURES[name];
  if (!start || !spec) return spec;
  expect(spec).toContain(`\n${start}`);
  return spec
    .split('\n')
    .filter((line) => !line.startsWith(start))
    .join('\n');
}

const isRefusedHere = (name: string): boolean => /^[a-z-]+$/.test(DEPARTURES[name] ?? '');

function expectRefusal(name: string, { diagnostics }): void {
  const errors = diagnostics.filter(({ severity }) => severity === 'error');
  expect(new Set(errors.map(({ code, fix }) => fix && code))).toEqual(new Set([DEPARTURES[name]]));
}

describe.skipIf(!PAIRS)('public packages', () => {
  const rows = (read(SHARED_DATA, 'spectacle-pairs.tsv') ?? '').trim().split('\n').slice(1);

  it.each(rows.map((row) => row.split('\t')))(
    '%s has the original’s digests, or its known departure',
    (...row) => {
      const [repo = '', , yamlPath = '', specPath = '', fresh, updated] = row;
      const folder = join(PAIRS, repo.replace('/', '+'));
      const input = {
        yaml: read(folder, basename(yamlPath)) ?? '',
        series: read(folder, 'series.conf'),
      };
      if (isRefusedHere(repo)) return expectRefusal(repo, specify(input));
      expect(digest(withoutDeparture(repo, specify(input).spec))).toBe(fresh);

      const result = specify({ ...input, oldSpec: read(folder, basename(specPath)) });
      const isRefused = result.isForeignSpec || result.spec === undefined;
      expect(isRefused ? '-' : digest(withoutDeparture(repo, result.spec))).toBe(updated);
      if (isRefused)
        expect(result.specDiagnostics.map(({ code }) => code).join()).toMatch(
          /newer-spec|unknown-block/,
        );
    },
  );
});

describe.skipIf(!CASES)('the original’s own cases', () => {
  const names = CASES ? readdirSync(CASES).filter((name) => !name.endsWith('.tsv')) : [];

  it.each(names)('%s gives the same bytes, or its known departure', async (name) => {
    const folder = join(CASES, name);
    const tarball = readdirSync(folder).find((file) => file.includes('.tar.'));
    const result = specify({
      yaml: read(folder, 'testpkg.yaml') ?? '',
      oldSpec: read(folder, 'output.spec'),
      series: read(folder, 'series.conf'),
      sourcePrefix:
        tarball && (await readSourcePrefix(readFileSync(join(folder, tarball)), tarball)),
    });
    if (isRefusedHere(name)) expectRefusal(name, result);
    else expect(withoutDeparture(name, result.spec)).toBe(read(folder, 'expected.spec'));
  });
});
