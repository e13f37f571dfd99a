import { shellQuote } from '../text/shell-quote.ts';
import { type Channel, CHUM_URLS, hasShortFolderName } from './releases.ts';

export const CHUM_ALIASES: Readonly<Record<Channel, string>> = {
  main: 'sailfishos-chum',
  testing: 'sailfishos-chum-testing',
};

/** Chum's address with ssu's variables in it, so that it stays right after a system upgrade. */
export function chumTemplate(channel: Channel, release: string): string {
  const variable = hasShortFolderName(release) ? 'releaseMajorMinor' : 'release';
  return `${CHUM_URLS[channel]}%(${variable})_%(arch)/`;
}

export function addChumCommands(channel: Channel, release: string): string[] {
  const add = addRepositoryCommands(CHUM_ALIASES[channel], chumTemplate(channel, release));
  // Testing replaces the main repository. With both, the Chum app stops managing either.
  return channel === 'testing' ? [`ssu rr ${CHUM_ALIASES.main}`, ...add] : add;
}

export function addRepositoryCommands(alias: string, url: string): string[] {
  return [`ssu ar ${shellQuote(alias)} ${shellQuote(url)}`, 'ssu ur'];
}

/** An alias for ssu, made of a repository's address. */
export function aliasFor(url: string): string {
  const words = url.toLowerCase().match(/[a-z\d]+/g) ?? [];
  return words.slice(1, 9).join('-') || 'repository';
}

export function installCommands(name: string): string[] {
  // Quoting does not stop a name from being read as an option.
  const operand = `${name.startsWith('-') ? '-- ' : ''}${shellQuote(name)}`;
  return ['devel-su pkcon refresh', `devel-su pkcon install ${operand}`];
}
