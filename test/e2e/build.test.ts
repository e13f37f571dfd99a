// What the build may hold: no WebAssembly, no CSS that Gecko 91 would drop, and a small first screen.
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { beyondGecko91 } from '../support/css-floor.mjs';
import { ROOT } from '../support/launcher.mjs';
import { signsOfWebAssembly } from '../support/webassembly.mjs';

const filesIn = (folder) =>
  readdirSync(join(ROOT, folder), { recursive: true })
    .map((name) => join(folder, name))
    .filter((path) => statSync(join(ROOT, path)).isFile())
    .map((path) => ({ path, bytes: readFileSync(join(ROOT, path)) }));

it('loads under 70 kB of gzipped script for the first screen', () => {
  const read = (path) => readFileSync(join(ROOT, 'dist/app', path));
  const scripts = String(read('index.html')).match(/assets\/[^"]+\.js/g);
  const bytes = scripts.reduce((sum, path) => sum + gzipSync(read(path)).length, 0);
  expect(bytes).toBeLessThan(70_000);
});

describe('WebAssembly', () => {
  it.each(['dist/app', 'dist/cli'])('is nowhere in %s', (folder) => {
    const files = filesIn(folder);
    expect(files.some(({ path }) => path.endsWith('.js'))).toBe(true);
    const found = files.flatMap(({ path, bytes }) =>
      signsOfWebAssembly(path, bytes).map((sign) => `${path}: ${sign}`),
    );
    expect(found).toEqual([]);
  });

  /** A real module, with one section: a function type. */
  const module = Buffer.from('0061736d01000000010401600000', 'hex');
  const base64 = (before) => Buffer.concat([Buffer.from(before), module]).toString('base64');

  it.each([
    ['a .wasm file', 'codec.WASM', ''],
    ['a .wasm file', 'codec.wasm.gz', ''],
    ['the magic bytes', 'codec.bin', module],
    ['the magic bytes in base64', 'a.js', `atob("${base64('')}")`],
    ['the magic bytes in base64', 'a.js', `atob("${base64('ÿ')}")`],
    ['the magic bytes in base64', 'a.js', `atob("${base64('z')}")`],
    ['the magic bytes in source', 'a.js', `new Uint8Array([${[...module]}])`],
    ['the magic bytes in source', 'a.js', `fromHex("${module.toString('hex')}")`],
    ['the magic bytes in source', 'a.js', String.raw`"\0asm\x01"`],
    ['the WebAssembly API', 'a.js', 'globalThis["WebAssembly"].compile(bytes)'],
  ])('would be found by %s (%#)', (sign, path, content) => {
    expect(signsOfWebAssembly(path, Buffer.from(content))).toEqual([sign]);
  });
});

describe('CSS that Gecko 91 lacks', () => {
  /** Each is harmless where it is dropped. With `in`, only in the files that match. */
  const EXCEPTIONS = {
    'color-scheme': { why: 'It tints the browser’s own controls. Ours set their colours.' },
    '-webkit-tap-highlight-color': { why: 'It turns off a flash that Gecko does not draw.' },
    '-webkit-text-size-adjust': { why: 'It stops other engines from enlarging text.' },
    '::-webkit-search-cancel-button': { why: 'It hides a button that Gecko does not draw.' },
    '::-webkit-progress-bar': { why: 'Gecko takes the background of the element itself.' },
    '::-webkit-progress-value': { why: 'Gecko has a rule of its own, for ::-moz-progress-bar.' },
    'width: fit-content': {
      why: 'It is xterm.js’s, and the build adds -moz-fit-content.',
      in: /^dist/,
    },
  };

  it('is not in the source or the build, but for the exceptions, each of which is still needed', () => {
    const uses = [...filesIn('src'), ...filesIn('dist/app')]
      .filter(({ path }) => path.endsWith('.css'))
      .flatMap(({ path, bytes }) => beyondGecko91(String(bytes)).map((use) => ({ path, ...use })));
    const isExcused = ({ feature, path }) =>
      feature in EXCEPTIONS && (EXCEPTIONS[feature].in?.test(path) ?? true);
    expect(
      uses
        .filter((use) => !isExcused(use))
        .map(({ path, line, feature }) => `${path}:${line} ${feature}`),
    ).toEqual([]);
    expect(new Set(uses.map(({ feature }) => feature))).toEqual(new Set(Object.keys(EXCEPTIONS)));
  });

  it.each([
    ['a { accent-color: red }', 'accent-color'],
    ['a { backdrop-filter: blur(2px) }', 'backdrop-filter'],
    ['a { colour: red }', 'colour'],
    ['a { width: fit-content }', 'width: fit-content'],
    ['a { color: revert-layer }', 'color: revert-layer'],
    ['a { color: AccentColor }', 'color: AccentColor'],
    ['a { height: calc(100dvh - 1rem) }', 'unit dvh'],
    ['a { --gap: 1lh }', 'unit lh'],
    ['a { color: color-mix(in srgb, red, blue) }', 'color-mix()'],
    ['a { --ink: oklch(70% 0.1 200) }', 'oklch()'],
    ['a { color: rgb(from red r g b) }', 'rgb(from)'],
    ['a { background: linear-gradient(in oklab, red, blue) }', 'linear-gradient(in)'],
    ['a { width: round(1px, 2px) }', 'round()'],
    ['a:not(:has(b)) {}', ':has'],
    ['details::details-content {}', '::details-content'],
    ['li:nth-child(2 of .a) {}', ':nth-child(of)'],
    ['a { & b { color: red } }', 'nesting'],
    ['a { b { color: red } }', expect.stringMatching(/^(nesting|unreadable)/)],
    ['a { @media print { color: red } }', 'nesting'],
    ['@container (width > 1px) {}', '@container'],
    ['@layer base;', '@layer'],
    ['@import "a.css" layer(base);', '@layer'],
    ['@media (prefers-contrast: more) {}', '@media (prefers-contrast)'],
    ['@font-face { size-adjust: 90% }', '@font-face size-adjust'],
  ])('would be found in %s', (css, feature) => {
    expect(beyondGecko91(`\n${css}`)).toContainEqual({ feature, line: 2 });
  });

  it('is not seen in what it has', () => {
    const css = `@media (min-width: 1px) { a:is(:focus-visible)::-moz-range-thumb {
      inset: 0; aspect-ratio: 1; width: -moz-fit-content; height: clamp(1px, 2vh, 3ch) } }`;
    expect(beyondGecko91(css)).toEqual([]);
  });
});
