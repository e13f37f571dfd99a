import * as v from 'valibot';
import { ifValid, type Schema } from '../../platform/schema.ts';
import { originalId } from '../../platform/user-data/conflicts.ts';
import { type DraftsHost, DraftStore } from '../../platform/user-data/drafts.ts';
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
import { MAX_FILE_SIZE } from '../../core/text/limits.ts';
import { sh } from '../../core/text/shell-quote.ts';
import { decodeSource, type Encoded, EncodedSchema } from '../../core/text/source-file.ts';
import { type TextFile, WESTERN } from '../../core/text/text-format.ts';

interface DeviceFile extends TextFile {
  readonly bytes: Uint8Array;
}

export interface DeviceConfig {
  /** By path. */
  readonly files: ReadonlyMap<string, DeviceFile>;
  readonly unreadable: readonly string[];
  readonly commandLine: string;
  /** Absent if the daemon does not answer. */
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
    // The daemon accepts a file of mixed encodings. Read as Windows-1252, it is written back unchanged.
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

/** An edit to one of usb-moded's files. With no `format`, it has that of the device's file. */
export interface Draft extends Encoded {
  /** `null` deletes the file. */
  readonly text: string | null;
  /** What the device had when the editing began, or `null` for no such file. */
  readonly base: string | null;
}

/** `text` has no default, because a damaged draft would then delete its file. */
export const DraftSchema: Schema<Draft> = v.object({
  text: v.nullable(v.string()),
  base: v.fallback(v.nullable(v.string()), null),
  format: ifValid(EncodedSchema.entries.format),
  savesAsUtf8: ifValid(v.boolean()),
});

/** Edits to usb-moded's files that no device has yet. A draft's id is its file's path. */
export type ConfigDrafts = DraftStore<Draft>;

export function openConfigDrafts(host: DraftsHost): ConfigDrafts {
  return new DraftStore({ name: 'device.usbModedDrafts', schema: DraftSchema }, host);
}

/** The drafts to write, by path. A copy that two tabs' conflict has left is never written. */
export function draftsToWrite(drafts: ConfigDrafts): [path: string, draft: Draft][] {
  return drafts.entries.filter(([id]) => originalId(id) === id);
}

/** The texts as they would be with the drafts written, by path. */
export function draftedTexts(drafts: ConfigDrafts, { files }: DeviceConfig): Map<string, string> {
  const texts = new Map(Array.from(files, ([path, { text }]) => [path, text]));
  for (const [path, { text }] of draftsToWrite(drafts)) {
    if (text === null) texts.delete(path);
    else texts.set(path, text);
  }
  return texts;
}

/** The encoding that a file had when it was opened, or has on the device. */
export function encodingOf(drafts: ConfigDrafts, path: string, { files }: DeviceConfig): Encoded {
  const { format = files.get(path)?.format, savesAsUtf8 } = drafts.get(path) ?? {};
  return { format, savesAsUtf8 };
}

/** A file is written in the encoding that it had, unless the daemon could not read that. */
export function encodingToWrite({ format, savesAsUtf8 }: Encoded): Encoded {
  if (!format || !isUnreadableToGlib(format)) return { format, savesAsUtf8 };
  return format.lineEnd === '\r' ? {} : { format, savesAsUtf8: true };
}

/** Stores an edit, or removes the draft if the file is then as the device has it. */
export function editDraft(
  drafts: ConfigDrafts,
  path: string,
  edit: Omit<Draft, 'base'>,
  { files }: DeviceConfig,
): void {
  const file = files.get(path);
  const present = file?.text ?? null;
  const draft = { base: present, ...drafts.get(path), ...edit };
  const isMisencoded = file !== undefined && isUnreadableToGlib(file.format);
  // While no device is read, a file that came from one is still to be deleted there.
  const isOnUnreadDevice = files.size === 0 && draft.base !== null;
  const isConverted = draft.text !== null && draft.savesAsUtf8;
  if (draft.text === present && !isMisencoded && !isOnUnreadDevice && !isConverted)
    drafts.remove(path);
  else drafts.put(path, draft);
}
