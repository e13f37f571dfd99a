import { msg, str } from '@lit/localize';
import type { PickedFile } from '../../platform/files.ts';
import { Watched } from '../../platform/watched.ts';
import { ssuKindOf } from '../../core/sailfish/ssu/config.ts';
import { kindByContent, placeOnDevice } from '../../core/sailfish/usb-moded/config-files.ts';
import { errorMessage } from '../../core/text/format.ts';
import { type Ini, parseQtSettings } from '../../core/text/ini.ts';
import { MAX_FILE_SIZE } from '../../core/text/limits.ts';
import { decodeSource } from '../../core/text/source-file.ts';
import type { TextFile } from '../../core/text/text-format.ts';
import { type ConfigDrafts, type DeviceConfig, editDraft, NO_CONFIG } from './config-drafts.ts';

export type IniOwner = 'usb-moded' | 'ssu';

interface Opening {
  /** The owner of each file that was opened. */
  readonly owners: readonly IniOwner[];
  /** Why each of the other files was not opened. */
  readonly problems: readonly string[];
}

/**
 * Opens the user's ini files by what they hold, wherever they came in. usb-moded's become drafts.
 * ssu's may hold a private key, so they stay in memory.
 */
export class IniFiles {
  readonly ssu = new Watched<readonly { name: string; ini: Ini }[]>([]);
  readonly lastOpening = new Watched<Opening | undefined>(undefined);

  constructor(private readonly drafts: ConfigDrafts) {}

  /** A file with no section of either program goes to `otherwise`. */
  async open(
    picked: readonly PickedFile[],
    otherwise: IniOwner,
    onDevice: DeviceConfig = NO_CONFIG,
  ): Promise<Opening> {
    const owners: IniOwner[] = [];
    const problems = picked.length > 0 ? [] : [msg('There is no .ini file in it.')];
    for (const { path, file } of picked) {
      try {
        const bytes = await file.slice(0, MAX_FILE_SIZE + 1).arrayBuffer();
        const { text, format } = await decodeSource(new Uint8Array(bytes));
        const ini = parseQtSettings(text);
        const owner = kindByContent(ini) ? 'usb-moded' : ssuKindOf(ini) ? 'ssu' : otherwise;
        if (owner === 'ssu') this.ssu.set([...this.ssuWithout(path), { name: path, ini }]);
        else this.draft(path, { text, format }, onDevice);
        owners.push(owner);
      } catch (error) {
        problems.push(msg(str`${path} was not opened. ${errorMessage(error)}`));
      }
    }
    const opening = { owners, problems };
    this.lastOpening.set(opening);
    return opening;
  }

  closeSsuFile(name: string): void {
    this.ssu.set(this.ssuWithout(name));
  }

  private ssuWithout(name: string): { name: string; ini: Ini }[] {
    return this.ssu.value.filter((file) => file.name !== name);
  }

  private draft(path: string, { text, format }: TextFile, onDevice: DeviceConfig): void {
    const place = placeOnDevice(path, text);
    const unwritten = this.drafts.get(place)?.text;
    if (unwritten && unwritten !== text)
      throw new Error(msg(str`It would replace the unwritten ${place}.`));
    editDraft(this.drafts, place, { text, format }, onDevice);
  }
}
