import { storageHealth } from '../../platform/storage-health.ts';
import type { Collection } from '../../platform/user-data/collection.ts';
import type { UserData } from '../../platform/user-data/user-data.ts';
import { parseValues } from '../../core/sailfish/dbus-text.ts';
import { isUnreadableToGlib } from '../../core/sailfish/lint.ts';
import { call } from '../../core/sailfish/usb-moded/api.ts';
import {
  CONFIG_FOLDER,
  FOLDERS,
  SAVED_SETTINGS,
} from '../../core/sailfish/usb-moded/config-files.ts';
import type { Commands } from '../../io/remote-shell/commands.ts';
import { fromBase64 } from '../../core/text/base64.ts';
import { fieldsOf } from '../../core/text/json.ts';
import { MAX_FILE_SIZE } from '../../core/text/limits.ts';
import { sh } from '../../core/text/shell-quote.ts';
import { decodeSource, type Encoded, isEncoded } from '../../core/text/source-file.ts';
import { type TextFile, WESTERN } from '../../core/text/text-format.ts';

export interface DeviceFile extends TextFile {
  readonly bytes: Uint8Array;
}

export interface DeviceConfig {
  /** By path. */
  readonly files: ReadonlyMap<string, DeviceFile>;
  readonly unreadable: readonly string[];
  readonly commandLine: string;
  /** As the daemon tells it, if it answers. */
  readonly defaultMode?: string | undefined;
}

export const NO_CONFIG: DeviceConfig = { files: new Map(), unreadable: [], commandLine: '' };

export async function readConfig(commands: Commands): Promise<DeviceConfig> {
  const folders = [
    '',
    ...Object.values(FOLDERS)
      .flat()
      .map((name) => `/${name}`),
  ];
  const text = await commands.read(
    sh`cat /proc/cmdline; printf '\0'; ${call('get_config')} 2>/dev/null || true
      for f in ${folders.map((folder) => sh`${CONFIG_FOLDER + folder}/*.ini`)} ${SAVED_SETTINGS}; do
        [ -f "$f" ] || continue
        printf '\0%s\0' "$f"; if [ -r "$f" ]; then head -c ${MAX_FILE_SIZE + 1} "$f" | base64; else echo -; fi
      done`,
  );
  const [commandLine = '', reply = '', ...parts] = text.split('\0');
  const files = new Map<string, DeviceFile>();
  const unreadable: string[] = [];
  for (let at = 0; at < parts.length; at += 2) {
    const [path = '', encoded = ''] = parts.slice(at);
    const bytes = fromBase64(encoded);
    // The daemon reads a file of mixed encodings, and as Windows-1252 it is written back unchanged.
    const file =
      bytes &&
      (await decodeSource(bytes)
        .catch(() => decodeSource(bytes, WESTERN))
        .catch(() => undefined));
    if (bytes && file) files.set(path, { ...file, bytes });
    else unreadable.push(path);
  }
  return { files, unreadable, commandLine, defaultMode: parseValues(reply)[0]?.toString() };
}

/** With no `format`, it has that of the device's file. */
export interface Draft extends Encoded {
  /** `null` deletes the file. */
  readonly text: string | null;
  /** What the device had when the editing began, or `null` for no such file. */
  readonly base: string | null;
}

/** Edits to usb-moded's files that no device has yet. */
export class ConfigDrafts {
  /** By path. */
  readonly all: Collection<Draft>;

  constructor(userData: UserData) {
    this.all = userData.collection('device.usbModedDrafts', reviveConfigDraft);
  }

  /** The texts as they would be with the drafts written, by path. */
  over({ files }: DeviceConfig): Map<string, string> {
    const texts = new Map(Array.from(files, ([path, { text }]) => [path, text]));
    for (const [path, { text }] of this.all.entries) {
      if (text === null) texts.delete(path);
      else texts.set(path, text);
    }
    return texts;
  }

  /** How a file was opened, or is on the device. */
  encodingOf(path: string, { files }: DeviceConfig): Encoded {
    const { format = files.get(path)?.format, savesAsUtf8 } = this.all.get(path) ?? {};
    return { format, savesAsUtf8 };
  }

  /** How it is written: the same way, unless the daemon could not read that. */
  encodingToWrite(path: string, config: DeviceConfig): Encoded {
    const { format, savesAsUtf8 } = this.encodingOf(path, config);
    if (!format || !isUnreadableToGlib(format)) return { format, savesAsUtf8 };
    return format.lineEnd === '\r' ? {} : { format, savesAsUtf8: true };
  }

  edit(path: string, text: string | null, { files }: DeviceConfig, encoded: Encoded = {}): void {
    const file = files.get(path);
    const present = file?.text ?? null;
    const draft = { base: present, ...this.all.get(path), text, ...encoded };
    const isMisencoded = file !== undefined && isUnreadableToGlib(file.format);
    // While no device is read, a file that came from one is still to be deleted there.
    const isOnUnreadDevice = files.size === 0 && draft.base !== null;
    if (
      text === present &&
      !isMisencoded &&
      !isOnUnreadDevice &&
      (text === null || !draft.savesAsUtf8)
    )
      this.discard([path]);
    else this.all.put(path, draft);
    storageHealth.hasWork.set(true);
  }

  discard(paths: readonly string[]): void {
    this.all.remove(paths);
  }
}

/** A damaged draft is none at all: with `null` for its text it would delete the file. */
export function reviveConfigDraft(stored: unknown): Draft | undefined {
  const { text, base } = fieldsOf(stored);
  if (typeof text !== 'string' && text !== null) return undefined;
  const encoded = isEncoded(stored) && { format: stored.format, savesAsUtf8: stored.savesAsUtf8 };
  return { text, base: typeof base === 'string' ? base : null, ...encoded };
}
