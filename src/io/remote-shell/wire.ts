// What is typed at the device. docs/development/architecture.md describes the exchange.
import type { Bytes } from '../transports/link.ts';
import { encodeExactly } from '../../core/text/exact-text.ts';
import { type Script, sh } from '../../core/text/shell-quote.ts';

export const ROOT_TOOLS = ['devel-su', 'sudo', 'su'] as const;
export type RootTool = (typeof ROOT_TOOLS)[number];

/** A tty cuts lines at 4095 bytes, and BusyBox's line editor often at 1024. */
const LINE_CHARACTERS = 900;

/**
 * Reads commands, runs them and marks their ends. `$0` is the nonce, `mark` is for the commands too,
 * and descriptor 3 is the terminal. Ctrl+C, or any line without the nonce, gives the terminal back.
 */
const LOOP = [
  'exec 3>&1',
  'mark(){ printf "\\033]777;$0;%s\\007" "$*" >&3;}',
  'trap "stty $(stty -g)" EXIT',
  'trap exit HUP INT TERM',
  'stty -echo -icanon -opost -ixon -ixoff min 1 time 0',
  'export LC_ALL=C PATH="$PATH:/usr/sbin:/sbin"',
  'mark ready $(id -u)',
  'c=',
  'while IFS= read -r l',
  'do case $l in *"#$0+"*)c=$c${l#*+};',
  '*"#$0="*)(eval "$(printf %b "$c${l#*=}")");mark done $?;c=;',
  '*)exit;esac',
  'done',
].join(';');

/**
 * All that a shell's history gets. BusyBox keeps every typed line, even one after a space, but
 * neither a repeat of the last one nor what a command reads for itself.
 */
const OPENING = sh` sh -c ${'read -r l;eval "$l"'} Laituri`;

export function launchLine(nonce: string, tool: RootTool | undefined): Bytes {
  const start = {
    user: sh`sh`,
    'devel-su': sh`LC_ALL=C devel-su sh`,
    sudo: sh`LC_ALL=C sudo sh`,
    su: sh`LC_ALL=C su root`,
  }[tool ?? 'user'];
  const line = sh`${start} -c ${LOOP} ${nonce};printf ${`\\033]777;${nonce};gone\\007`}`;
  return encodeExactly(`${OPENING.text}\r${line.text}\n`);
}

/** Encodes a command as printable lines, which any other shell that gets them takes for comments. */
export function requestLines(nonce: string, script: Script): Bytes {
  const escaped = Array.from(encodeExactly(script.text), (byte) =>
    byte < 0x20 || byte > 0x7e || byte === 0x5c
      ? `\\0${byte.toString(8).padStart(3, '0')}`
      : String.fromCharCode(byte),
  ).join('');
  let lines = '';
  for (let at = 0; at < escaped.length; at += LINE_CHARACTERS) {
    const isLast = at + LINE_CHARACTERS >= escaped.length;
    lines += `#${nonce}${isLast ? '=' : '+'}${escaped.slice(at, at + LINE_CHARACTERS)}\n`;
  }
  return new TextEncoder().encode(lines);
}
