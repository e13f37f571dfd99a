// Builds the app with a generated translation, in which a plain ASCII letter means untranslated text.
import { execFile } from 'node:child_process';
import { readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { readConfigFileAndWriteSchema } from '@lit/localize-tools/lib/config.js';
import { RuntimeLitLocalizer } from '@lit/localize-tools/lib/modes/runtime.js';
import { ROOT } from './launcher.mjs';

/** XA is the usual region for a pseudo-locale. With Russian, Intl writes no ASCII letters either. */
export const PSEUDO_LOCALE = 'ru-XA';

const PLAIN = 'abcdefghijklmnopqrstuvwxyz';
const ACCENTED = 'åḃçďéḟğĥîĵķļṁñöṗǫŕšţüṽŵẋýž';
const GROWTH = 0.35;
const PLURAL = /^(=\d+|one|other) \{/;
/** The names of a plural's cases and of its values. */
const PLURAL_SYNTAX = /((?:^|\} )(?:=\d+|one|other) \{|\{\w+\})/;

/** Accents every letter, and doubles letters at even intervals to make the text longer. */
function accented(text) {
  let owed = 0;
  return text.replace(/[^]/g, (character) => {
    owed += GROWTH;
    const letter = ACCENTED[PLAIN.indexOf(character.toLowerCase())];
    if (!letter) return character;
    const extra = Math.round(owed);
    owed -= extra;
    return (PLAIN.includes(character) ? letter : letter.toUpperCase()) + letter.repeat(extra);
  });
}

function translated(part) {
  if (typeof part !== 'string') return part;
  if (!PLURAL.test(part)) return accented(part);
  return part
    .split(PLURAL_SYNTAX)
    .map((piece, at) => (at % 2 ? piece : accented(piece)))
    .join('');
}

/** Goes the way of a real translation, through an XLIFF file. Resolves with the app's folder. */
export async function buildInPseudoLocale(folder) {
  const path = join(folder, 'lit-localize.json');
  const config = JSON.parse(readFileSync(join(ROOT, 'lit-localize.json'), 'utf8'));
  const tsConfig = join(ROOT, config.tsConfig);
  writeFileSync(path, JSON.stringify({ ...config, tsConfig, targetLocales: [PSEUDO_LOCALE] }));
  // The compiled translation imports Lit.
  symlinkSync(join(ROOT, 'node_modules'), join(folder, 'node_modules'));

  const localizer = new RuntimeLitLocalizer(readConfigFileAndWriteSchema(path));
  const { messages } = localizer.extractSourceMessages();
  const targets = messages.map(({ name, contents }) => ({
    name,
    contents: contents.map(translated),
  }));
  await localizer.formatter.writeOutput(messages, new Map([[PSEUDO_LOCALE, targets]]));

  const out = join(folder, 'app');
  const vite = join(ROOT, 'node_modules/vite/bin/vite.js');
  await promisify(execFile)(process.execPath, [vite, 'build', '--outDir', out], {
    cwd: ROOT,
    env: { ...process.env, NODE_ENV: 'production', LOCALIZE_CONFIG: path },
  });
  return out;
}

/** What the page shows or speaks, apart from commands and keys. */
export function shownTexts(page) {
  return page.locator('laituri-app').evaluate((app) => {
    const NAMES = ['aria-label', 'title', 'placeholder', 'alt'];
    const texts = [...app.querySelectorAll('*')]
      .filter((element) => !element.closest('code, kbd, .page:not([data-place=shown])'))
      .flatMap((element) => [
        ...NAMES.map((name) => element.getAttribute(name) ?? ''),
        ...[...element.childNodes].flatMap((node) => (node instanceof Text ? node.data : [])),
      ]);
    return [...new Set([app.ownerDocument.title, ...texts].map((text) => text.trim()))];
  });
}
