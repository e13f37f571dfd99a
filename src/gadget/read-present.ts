import { parsePresent, type Present, READ_PRESENT } from '../configfs/present.ts';
import type { Commands } from '../shell/commands.ts';

/** What the device has in configfs now. */
export async function readPresent(commands: Commands): Promise<Present> {
  return parsePresent(await commands.read(READ_PRESENT));
}
