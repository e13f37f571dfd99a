// The file `laituri-backup`. Its `data` has a field for each part, but `repositories` is beside it.
import type { BackupPart, Entry } from '../../platform/backup-part.ts';
import type { SetAside } from '../../platform/user-data/collection.ts';
import { decodeText } from '../../core/text/encoding.ts';
import { counted, errorMessage, formatCount } from '../../core/text/format.ts';
import { fieldsOf } from '../../core/text/json.ts';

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
  const { savedAt, data, repositories, unread } = await parse(bytes);
  if (typeof data !== 'object' || data === null || Array.isArray(data))
    throw new BackupError('The file is damaged: its "data" is missing.');
  const fields = new Map<string, unknown>(Object.entries(data));
  if (repositories !== undefined) fields.set('repositories', repositories);
  const entries = new Map<BackupPart, Entry[]>();
  const passedOver: string[] = [];
  const passOver = (count: number, where: string): void => {
    if (count > 0) passedOver.push(`${counted(count, 'entry', 'entries')} ${where}`);
  };
  for (const part of parts.filter(({ name }) => fields.has(name))) {
    const field = fields.get(part.name);
    checkCount(field, part.heading, part.isBulk ? MAX_BULK_ENTRIES : MAX_ENTRIES);
    const found = part.read(field);
    const byKey = new Map(found.flatMap((entry) => (entry ? [[entry.key, entry] as const] : [])));
    entries.set(part, [...byKey.values()]);
    passOver(found.length - byKey.size, `under "${part.name}"`);
  }
  passOver(fields.size - entries.size, 'of a kind that this Laituri does not know');
  passOver(Object.keys(fieldsOf(unread)).length, 'under "unread"');

  const time = typeof savedAt === 'string' ? Date.parse(savedAt) : NaN;
  return {
    savedAt: Number.isNaN(time) ? undefined : time / 1000,
    entries,
    passedOver,
  };
}

async function parse(bytes: Uint8Array): Promise<Readonly<Record<string, unknown>>> {
  if (bytes.length > MAX_BACKUP_BYTES)
    throw new BackupError('The file is over the limit of 32 MB.');
  const { text } = await decodeText(bytes).catch((error: unknown) => {
    throw new BackupError(errorMessage(error));
  });
  if (text.trim() === '') throw new BackupError('The file is empty.');
  if (!text.trimStart().startsWith('{')) {
    throw new BackupError(
      text.includes(`"${FORMAT}"`)
        ? 'The file has other text before the backup’s first “{”. Remove that, and any after its last “}”.'
        : 'The file is not a backup from Laituri.',
    );
  }
  if (roughValueCount(text) > MAX_VALUES)
    throw new BackupError(`The file is over the limit of ${formatCount(MAX_VALUES)} values.`);
  let file: Readonly<Record<string, unknown>>;
  try {
    file = fieldsOf(JSON.parse(text));
  } catch (error) {
    // Each engine words this in its own way, and some name no line.
    const line = /\bline (\d+) column/.exec(errorMessage(error))?.[1];
    const place = line === undefined ? '' : ` at line ${line}`;
    throw new BackupError(`The file is damaged or cut short: it is not valid JSON${place}.`);
  }
  const { format, version } = file;
  if (format === 'laituri-favourites')
    throw new BackupError('The file is a list of favourites. Import it on the Favourites page.');
  if (format === 'laituri-apps')
    throw new BackupError('The file is a list of apps. Restore it on the device’s Packages page.');
  if (format !== FORMAT) throw new BackupError('The file is not a backup from Laituri.');
  const number = typeof version === 'string' ? Number(version) : version;
  if (typeof number === 'number' && number > VERSION)
    throw new BackupError('The file comes from a newer Laituri. Update this one, then restore it.');
  if (number !== VERSION) throw new BackupError('The file is damaged: it has no valid "version".');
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

function checkCount(field: unknown, heading: string, limit: number): void {
  const count = Array.isArray(field) ? field.length : Object.keys(fieldsOf(field)).length;
  if (count > limit)
    throw new BackupError(`“${heading}” is over the limit of ${formatCount(limit)} entries.`);
}
