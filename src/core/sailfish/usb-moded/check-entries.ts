// The checks that need only one line of a usb-moded file.
import type { DiagnosticCollector } from '../../diagnostics/diagnostic.ts';
import type { IniEntry } from '../../text/ini.ts';
import { EXTRA_USER_IDS, isIpv4 } from './api.ts';
import type { ConfigFile } from './config-files.ts';
import { findKey, findSection, type KeySpec, SECTIONS } from './keys.ts';

export function checkEntries({ kind, ini }: ConfigFile, diagnostics: DiagnosticCollector): void {
  const like =
    (name: string) =>
    (known: string): boolean =>
      known.toLowerCase() === name.trim().toLowerCase();
  for (const [name, line] of ini.sections) {
    if (findSection(kind, name)) continue;
    const meant = SECTIONS[kind].map((section) => section.name).find(like(name));
    diagnostics.warning(
      'unknown-section',
      line,
      `usb-moded does not read [${name}] here.${meant ? ` It reads [${meant}], exactly so.` : ''}`,
      meant ? { label: `Write [${meant}]`, text: `[${meant}]` } : undefined,
    );
  }
  for (const entry of ini.entries) {
    const { key, line, raw } = entry;
    const section = findSection(kind, entry.section);
    if (!section) continue;
    const spec = findKey(section, key);
    const winner = ini.find(section.name, key);
    if (!spec) {
      const meant = section.keys.map((known) => known.key).find(like(key));
      const home = SECTIONS[kind].find(({ keys }) => keys.some((known) => known.key === key));
      const hint = meant
        ? ` It reads ${meant}, exactly so.`
        : home
          ? ` It belongs in [${home.name}].`
          : '';
      diagnostics.warning(
        'unknown-key',
        line,
        `usb-moded does not read ${key} in [${section.name}].${hint}`,
        meant ? { label: `Write ${meant}`, text: `${meant} = ${raw}` } : undefined,
      );
    } else if (spec.isDead) {
      // A file with only one of these two is rejected, so neither is removed alone.
      const fix = key.startsWith('sysfs_') ? undefined : { label: 'Remove it', text: undefined };
      diagnostics.note('no-effect', line, `${key} no longer has an effect. ${spec.help}`, fix);
    } else if (winner && winner !== entry) {
      diagnostics.warning(
        'duplicate-key',
        line,
        `${key} is set again on line ${winner.line}, which wins.`,
        { label: 'Remove it', text: undefined },
      );
    } else checkValue(entry, spec, diagnostics);
  }
}

function checkValue(
  { section, key, value, raw, line }: IniEntry,
  { type, isRequired }: KeySpec,
  diagnostics: DiagnosticCollector,
): void {
  const write = (text: string): { label: string; text: string } => ({
    label: `Write “${text}”`,
    text: `${key} = ${text}`,
  });
  const remark = /\s(?:#|\/\*|;|\/\/)/.exec(raw);
  if (remark) {
    diagnostics.warning(
      'inline-comment',
      line,
      'This remark is part of the value. A comment needs a line of its own.',
      write(raw.slice(0, remark.index).trimEnd()),
    );
    return;
  }
  const trimmed = value.trim();
  const isList = type === 'list' || type === 'modes';
  if (isRequired && trimmed === '') {
    diagnostics.error('empty-value', line, `${key} needs a value.`);
  } else if (type === 'flag') {
    const meant = /^(true|yes|on)$/i.test(trimmed) ? '1' : '0';
    if (!/^[+-]?\d+$/.test(trimmed))
      diagnostics.error(
        'not-a-number',
        line,
        `${key} must be 0 or 1. “${trimmed}” counts as 0.`,
        write(meant),
      );
  } else if (isList && /\s,|,\s/.test(trimmed)) {
    diagnostics.error(
      'space-in-list',
      line,
      'The list is split at commas and nothing is trimmed, so the space becomes part of a name.',
      write(
        trimmed
          .split(',')
          .map((item) => item.trim())
          .join(),
      ),
    );
  } else if (raw !== raw.trimEnd()) {
    diagnostics.warning(
      'trailing-space',
      line,
      'The space at the end is part of the value.',
      write(raw.trimEnd()),
    );
  }
  if (/\\[^sntr\\]|\\$/.test(raw.replaceAll('\\\\', '')))
    diagnostics.warning(
      'bad-escape',
      line,
      'A backslash must be written twice, or the value may not be read.',
    );
  if (/^(["']).*\1$/.test(trimmed))
    diagnostics.warning(
      'quoted-value',
      line,
      'The quotes are part of the value.',
      write(trimmed.slice(1, -1)),
    );
  else if (type === 'address' && !isIpv4(trimmed) && !(key === 'ip' && trimmed === 'dhcp'))
    diagnostics.error('bad-address', line, `“${trimmed}” is no IPv4 address.`);
  else if (type === 'id' && !/^(0x)?[\da-f]{1,4}$/i.test(trimmed))
    diagnostics.error('bad-usb-id', line, `${key} must be four hexadecimal digits, such as 0A02.`);
  else if (type === 'mode' && trimmed === 'charging')
    diagnostics.error(
      'unknown-mode',
      line,
      'The mode is called charging_only.',
      write('charging_only'),
    );
  else if (type === 'mode' && trimmed.includes(','))
    diagnostics.error(
      'several-modes',
      line,
      'This takes one mode. A service needs a file for each of its modes.',
    );

  const userId = section === 'usbmode' ? Number(/^mode_(\d+)$/.exec(key)?.[1]) : NaN;
  if (userId < EXTRA_USER_IDS[0] || userId > EXTRA_USER_IDS[1])
    diagnostics.warning(
      'user-id',
      line,
      `Only user ids from ${EXTRA_USER_IDS.join(' to ')} have a mode of their own. The owner’s is plain “mode”.`,
    );
}
