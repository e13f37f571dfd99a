import { parsePresent, type Present, READ_PRESENT } from '../../core/configfs/present.ts';
import { NeedsRoot } from '../device/index.ts';
import type { Commands } from '../../io/remote-shell/commands.ts';
import { shownName } from './shown-text.ts';

/** Reads the device's gadgets. Rejects with `NeedsRoot` where Android's init has made them private. */
export async function readPresent(commands: Commands): Promise<Present> {
  const present = parsePresent(await commands.read(READ_PRESENT));
  const [denied] = present.denied;
  if (denied !== undefined) throw new NeedsRoot(`Only root can read ${shownName(denied)}.`);
  return present;
}
