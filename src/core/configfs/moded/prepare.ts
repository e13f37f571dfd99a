// usb-moded only makes a function's folder and links it. A unit sets up the rest, at boot: usb-moded
// does not wait for a unit that it starts itself, and the folders outlast every switch.
import { CONFIG_FOLDER } from '../../sailfish/usb-moded/config-files.ts';
import { hashText } from '../../text/hash.ts';
import { sh } from '../../text/shell-quote.ts';
import { mountOf } from '../daemon.ts';
import { type GadgetFunction, typeOf } from '../gadget.ts';
import { STATE_FOLDER } from '../listing.ts';
import RUNTIME from '../script/runtime.sh?raw';
import { functionSteps, shellFunction } from '../script/steps.ts';
import { settledValues } from '../settled.ts';
import { partsOf } from '../table.ts';
import PREPARE from './prepare.sh?raw';

/** Whether a unit must set the function up. RNDIS is the phone's own, and is left as it is. */
export function needsPreparing({ name, values }: GadgetFunction): boolean {
  const type = typeOf(name);
  return type === 'ffs' || (type !== 'rndis' && settledValues(partsOf(name), values).size > 0);
}

/**
 * Renames a function, as its own name could be one that the phone uses. A disk in mass_storage.usb0
 * would be offered whenever the phone charges, locked or not.
 */
export function preparedName(mode: string, { name }: GadgetFunction): string {
  return `${typeOf(name)}.laituri_${hashText(`${mode} ${name}`).toString(36)}`;
}

export function preparingFiles(
  mode: string,
  functions: readonly GadgetFunction[],
): { path: string; text: string }[] {
  const renamed = functions.map((fn) => ({
    ...fn,
    name: preparedName(mode, fn),
    daemon: new Map(fn.daemon).set('mount', mountOf(fn)),
  }));
  const scriptPath = `${CONFIG_FOLDER}/${mode}.sh`;
  const script = `#!/bin/sh
# Sets up the functions of the USB mode ${mode} in usb-moded's gadget, and links none of them.
# ${mode}.service runs it at each boot. A failure leaves nothing behind.

${sh`functions=${renamed.map(({ name }) => name).join(' ')}`.text}

${shellFunction('build', ...renamed.map(functionSteps))}

# The rest is the same for every mode.
state=${STATE_FOLDER}

${RUNTIME}
${PREPARE}`;
  const unit = `[Unit]
Description=Functions of the USB mode ${mode}
After=usb-moded.service local-fs.target

[Service]
Type=oneshot
RemainAfterExit=yes
ExecStart=/bin/sh ${scriptPath}

[Install]
WantedBy=multi-user.target
`;
  return [
    { path: scriptPath, text: script },
    { path: `/etc/systemd/system/${mode}.service`, text: unit },
  ];
}
