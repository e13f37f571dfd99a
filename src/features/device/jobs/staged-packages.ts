// The packages that have been sent to a device, and that no job will install any more.
import { msg, str } from '@lit/localize';
import type { DeviceFacts } from '../../../core/sailfish/device-facts.ts';
import type { Commands } from '../../../io/remote-shell/commands.ts';
import { sh } from '../../../core/text/shell-quote.ts';
import type { Device } from '../device.ts';
import { holds, impossible, type Job } from '../job.ts';
import { INSTALLER_RUNS, tidyStep } from './rpm-steps.ts';
import { stagingFolder } from './transfer-steps.ts';

/** The names of the packages in the staging folder, and of those that were sent in part. */
export async function listStaged(commands: Commands, facts: DeviceFacts): Promise<string[]> {
  const folder = stagingFolder(facts);
  const text = await commands.read(sh`[ -e ${folder} ] || exit 0
    ls ${folder} >/dev/null && cd ${folder} || exit
    for f in *.rpm .laituri-*.part; do [ ! -f "$f" ] || printf '%s/' "$f"; done`);
  return text.split('/').slice(0, -1);
}

/** Deletes the files of an install that ended early. Resolves with what became of them, in words. */
export async function cleanUpStaged(device: Device, facts: DeviceFacts): Promise<string> {
  const stays = msg(
    str`Whatever was sent stays in ${stagingFolder(facts)}, and the Packages page can delete it.`,
  );
  const cleanUp = async (commands: Commands): Promise<string> => {
    if ((await device.facts.recall(commands)).id !== facts.id) return stays;
    const names = await listStaged(commands, facts);
    if (names.length === 0) return '';
    if (await isInstalling(commands)) return stays;
    await commands.check(sh`rm -f ${pathsOf(names, facts)}`);
    return msg(str`What was sent has been deleted from the device: ${names.join(', ')}.`);
  };
  return device.use(cleanUp).catch(() => stays);
}

export const deleteStagedJob = (): Job => ({
  title: msg('Delete the leftover files'),
  async plan(commands, facts) {
    const names = await listStaged(commands, facts);
    if (names.length === 0) return impossible(msg('They are gone already.'));
    if (await isInstalling(commands))
      return impossible(
        msg('rpm or pkcon is still running on the device, and may be reading them.'),
      );
    return {
      items: names.map((name) => ({ name, detail: stagingFolder(facts) })),
      steps: [tidyStep(pathsOf(names, facts))],
      acceptLabel: msg('Delete'),
      outcome: msg('Deleted the leftover files'),
    };
  },
});

/** rpm opens each file again when its turn comes, so deleting one would cut the transaction. */
const isInstalling = holds(INSTALLER_RUNS);

function pathsOf(names: readonly string[], facts: DeviceFacts): string[] {
  return names.map((name) => `${stagingFolder(facts)}/${name}`);
}
