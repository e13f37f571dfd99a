// The script that sets a gadget up and takes it down, and the systemd unit that runs it.
import { hashText } from '../../text/hash.ts';
import { sh } from '../../text/shell-quote.ts';
import type { Gadget } from '../gadget.ts';
import { STATE_FOLDER } from '../listing.ts';
import COMMANDS from './commands.sh?raw';
import RUNTIME from './runtime.sh?raw';
import { configurationSteps, deviceSteps, functionSteps, shellFunction } from './steps.ts';

export function scriptName({ name }: Gadget): string {
  return `${name}-gadget`;
}

export function scriptPath(gadget: Gadget): string {
  return `/usr/local/sbin/${scriptName(gadget)}`;
}

/** The gadget must have passed the checks with no error. */
export function setupScript(gadget: Gadget): string {
  const build = shellFunction(
    'build',
    deviceSteps(gadget),
    ...gadget.functions.map(functionSteps),
    configurationSteps(gadget),
  );
  return `#!/bin/sh
# A USB gadget, composed with Laituri. Run it as root:
#   up       sets it up and binds it. This is the default. A failure leaves nothing behind.
#   down     unbinds and removes it.
#   restart  does both.

${sh`name=${gadget.name}`.text}
${sh`udc=${gadget.udc}`.text} # Empty means the first controller.

${build}

# The rest is the same for every gadget, but for the digest by which it knows its own work.
digest=${hashText(build)}
state=${STATE_FOLDER}

${RUNTIME}
${COMMANDS}`;
}

export function systemdUnit(gadget: Gadget): string {
  return `# Install the script as ${scriptPath(gadget)}, and this in /etc/systemd/system. Then:
#   systemctl enable --now ${scriptName(gadget)}.service

[Unit]
Description=USB gadget ${gadget.name}
After=local-fs.target sys-kernel-config.mount systemd-modules-load.service

[Service]
Type=oneshot
RemainAfterExit=yes
ExecStart=${scriptPath(gadget)} up
ExecStop=${scriptPath(gadget)} down

[Install]
WantedBy=multi-user.target
`;
}
