import { parsePresent, type Present, READ_PRESENT } from '../../core/configfs/present.ts';
import { NeedsRoot } from '../device/index.ts';
import type { Commands } from '../../io/remote-shell/commands.ts';
import { shownName } from './shown-text.ts';

/** All that the device has in configfs now. Android's init closes a phone's gadget to the user. */
export async function readPresent(commands: Commands): Promise<Present> {
  const present = parsePresent(await commands.read(READ_PRESENT));
  const [denied] = present.denied;
  if (denied !== undefined) throw new NeedsRoot(`Only root can read ${shownName(denied)}.`);
  return present;
}
