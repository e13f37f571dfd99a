// The file `laituri-backup`. Its `data` has a field for each part, but `repositories` is beside it.
import { msg, str } from '@lit/localize';
import * as v from 'valibot';
import type { BackupPart, Entry } from '../../platform/backup-part.ts';
import type { SetAside } from '../../platform/user-data/collection.ts';
import { decodeText } from '../../core/text/encoding.ts';
import { errorMessage, formatCount } from '../../core/text/format.ts';
import { plural } from '../../platform/plural.ts';

const FORMAT = 'laituri-backup';
const VERSION = 1;
/** Room for thousands of drafts. The file is held whole, a few times over, while it is read. */
export const MAX_BACKUP_BYTES = 32 * 1024 * 1024;
/** Each is a row that the user is to look at. */
const MAX_ENTRIES = 2000;
/** As many as a catalogue may hold. */
const MAX_BULK_ENTRIES = 100_000;
/** Ample for the limits above. 32 MB of nothing but brackets would parse into over 1 GB. */
const MAX_VALUES = 1_000_000;

const FileSchema = v.partial(
  v.object({
    format: v.unknown(),
    version: v.fallback(v.pipe(v.union([v.number(), v.string()]), v.transform(Number)), NaN),
    savedAt: v.fallback(v.pipe(v.string(), v.transform(Date.parse)), NaN),
    data: v.unknown(),
    repositories: v.unknown(),
    unread: v.unknown(),
  }),
);

/** Why a file cannot be restored, as a sentence. */
export class BackupError extends Error {}

export interface Backup {
  /** In seconds. */
  readonly savedAt: number | undefined;
  readonly entries: ReadonlyMap<BackupPart, readonly Entry[]>;
  /** What the file holds that cannot be restored, such as "2 entries under “Profiles”". */
  readonly passedOver: readonly string[];
}

export async function writeBackup(
  parts: readonly BackupPart[],
  setAside: readonly SetAside[],
  now: Date,
): Promise<string> {
  const data: Record<string, unknown> = {};
  const unread: Record<string, string[]> = {};
  for (const { name, text } of setAside) (unread[name] ??= []).push(text);
  for (const part of parts) {
    const entries = await part.held();
    if (entries.length > 0) data[part.name] = part.write(entries);
    for (const text of part.unread()) (unread[part.name] ??= []).push(text);
  }
  const { repositories, ...rest } = data;
  const file = {
    format: FORMAT,
    version: VERSION,
    savedAt: now.toISOString(),
    data: rest,
    repositories,
    ...(Object.keys(unread).length > 0 && { unread }),
  };
  return `${JSON.stringify(file, null, 2)}\n`;
}

/** Rejects with a `BackupError`. */
export async function readBackup(parts: readonly BackupPart[], bytes: Uint8Array): Promise<Backup> {
  const { savedAt = NaN, data, repositories, unread } = await parse(bytes);
  if (typeof data !== 'object' || data === null || Array.isArray(data))
    throw new BackupError(msg('The file is damaged: its "data" is missing.'));
  const fields = new Map<string, unknown>(Object.entries(data));
  if (repositories !== undefined) fields.set('repositories', repositories);
  const entries = new Map<BackupPart, Entry[]>();
  const passedOver: string[] = [];
  const passOver = (count: number, message: string, name = ''): void => {
    if (count > 0) passedOver.push(plural(count, message, { name }));
  };
  const under = msg('one {# entry under "{name}"} other {# entries under "{name}"}');
  for (const part of parts.filter(({ name }) => fields.has(name))) {
    const field = fields.get(part.name);
    checkCount(field, part.heading, part.isBulk ? MAX_BULK_ENTRIES : MAX_ENTRIES);
    const found = part.read(field);
    const byKey = new Map(found.flatMap((entry) => (entry ? [[entry.key, entry] as const] : [])));
    entries.set(part, [...byKey.values()]);
    passOver(found.length - byKey.size, under, part.name);
  }
  passOver(
    fields.size - entries.size,
    msg(
      'one {# entry of a kind that this Laituri does not know} other {# entries of a kind that this Laituri does not know}',
    ),
  );
  passOver(sizeOf(unread), under, 'unread');

  return {
    savedAt: Number.isNaN(savedAt) ? undefined : savedAt / 1000,
    entries,
    passedOver,
  };
}

async function parse(bytes: Uint8Array): Promise<v.InferOutput<typeof FileSchema>> {
  if (bytes.length > MAX_BACKUP_BYTES)
    throw new BackupError(msg('The file is over the limit of 32 MB.'));
  const { text } = await decodeText(bytes).catch((error: unknown) => {
    throw new BackupError(errorMessage(error));
  });
  if (text.trim() === '') throw new BackupError(msg('The file is empty.'));
  if (!text.trimStart().startsWith('{')) {
    throw new BackupError(
      text.includes(`"${FORMAT}"`)
        ? msg(
            'The file has other text before the backup’s first “{”. Remove that, and any after its last “}”.',
          )
        : msg('The file is not a backup from Laituri.'),
    );
  }
  if (roughValueCount(text) > MAX_VALUES)
    throw new BackupError(
      msg(str`The file is over the limit of ${formatCount(MAX_VALUES)} values.`),
    );
  let json: unknown;
  try {
    json = JSON.parse(text);
  } catch (error) {
    // Each engine words this in its own way, and some name no line.
    const line = /\bline (\d+) column/.exec(errorMessage(error))?.[1];
    throw new BackupError(
      line === undefined
        ? msg('The file is damaged or cut short: it is not valid JSON.')
        : msg(str`The file is damaged or cut short: it is not valid JSON at line ${line}.`),
    );
  }
  const file = v.parse(FileSchema, json);
  const { format, version = NaN } = file;
  if (format === 'laituri-favourites')
    throw new BackupError(
      msg('The file is a list of favourites. Import it on the Favourites page.'),
    );
  if (format === 'laituri-apps')
    throw new BackupError(
      msg('The file is a list of apps. Restore it on the device’s Packages page.'),
    );
  if (format !== FORMAT) throw new BackupError(msg('The file is not a backup from Laituri.'));
  if (version > VERSION)
    throw new BackupError(
      msg('The file comes from a newer Laituri. Update this one, then restore it.'),
    );
  if (version !== VERSION)
    throw new BackupError(msg('The file is damaged: it has no valid "version".'));
  return file;
}

/** The commas and opening brackets outside strings. */
function roughValueCount(json: string): number {
  let count = 0;
  let isInString = false;
  for (let at = 0; at < json.length; at++) {
    const character = json[at];
    if (character === '\\') at++;
    else if (character === '"') isInString = !isInString;
    else if (!isInString && (character === ',' || character === '[' || character === '{')) count++;
  }
  return count;
}

function sizeOf(field: unknown): number {
  if (Array.isArray(field)) return field.length;
  return field instanceof Object ? Object.keys(field).length : 0;
}

function checkCount(field: unknown, heading: string, limit: number): void {
  if (sizeOf(field) > limit)
    throw new BackupError(
      msg(str`“${heading}” is over the limit of ${formatCount(limit)} entries.`),
    );
}
