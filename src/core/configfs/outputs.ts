// The formats that a gadget can be exported in.
import { writeGadgetFile } from './file/write.ts';
import type { Gadget } from './gadget.ts';
import { writeModedMode } from './moded/write.ts';
import { writeScheme } from './scheme/write.ts';
import { scriptName, scriptPath, setupScript, systemdUnit } from './script/setup.ts';

export interface Written {
  /** Each path is where the file belongs on the device, or else only a file name. */
  readonly files: readonly { readonly path: string; readonly text: string }[];
  /**
   * A sentence for each setting that this format leaves out without changing how the gadget works.
   */
  readonly leftOut?: readonly string[];
  /** The reasons why this format would give a different gadget. With any, there are no files. */
  readonly obstacles?: readonly string[];
}

export interface Output {
  /** Links and the command line use this id, so it must not change. */
  readonly id: string;
  readonly title: string;
  readonly summary: string;
  /** The gadget must have passed the checks with no error. */
  write(gadget: Gadget): Written;
}

export const OUTPUTS: readonly Output[] = [
  {
    id: 'script',
    title: 'Script',
    summary:
      'A POSIX script for root. It sets the gadget up, or with “down” removes it. It can run twice, and a failure leaves nothing behind.',
    write: (gadget) => ({ files: [{ path: scriptPath(gadget), text: setupScript(gadget) }] }),
  },
  {
    id: 'unit',
    title: 'systemd unit',
    summary:
      'Runs the script at each boot. Where usb-moded manages the port, as on Sailfish OS, use a mode instead.',
    write: (gadget) => ({
      files: [
        { path: `/etc/systemd/system/${scriptName(gadget)}.service`, text: systemdUnit(gadget) },
      ],
    }),
  },
  {
    id: 'mode',
    title: 'usb-moded mode',
    summary: 'Lets a Sailfish OS phone offer the gadget beside its other USB modes.',
    write: writeModedMode,
  },
  {
    id: 'scheme',
    title: 'libusbgx scheme',
    summary: 'For “gt load”, gadget-import and other programs that use libusbgx 0.3.0.',
    write(gadget) {
      const { text, leftOut, obstacles } = writeScheme(gadget);
      if (obstacles.length > 0) return { files: [], obstacles };
      return { files: [{ path: `${gadget.name}.scheme`, text }], leftOut };
    },
  },
  {
    id: 'file',
    title: 'Gadget file',
    summary: 'The gadget itself, as YAML. “laituri gadget script” turns it into the script.',
    write: (gadget) => ({
      files: [{ path: `${gadget.name}.yaml`, text: writeGadgetFile(gadget) }],
    }),
  },
];
