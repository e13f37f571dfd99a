// A gadget as a mode of usb-moded's configfs back end.
import { CONFIG_FOLDER, FOLDERS } from '../../sailfish/usb-moded/config-files.ts';
import { type Gadget, typeOf } from '../gadget.ts';
import { settledValues } from '../settled.ts';
import { GADGET_PARTS } from '../table/device.ts';
import { leftOutOfMode } from './left-out.ts';
import { obstaclesTo } from './obstacles.ts';
import { needsPreparing, preparedName, preparingFiles } from './prepare.ts';

export interface ModeFile {
  /** The file's path on the phone. */
  readonly path: string;
  readonly text: string;
}

export interface WrittenMode {
  /** The mode's own file comes first. The list is empty if there are obstacles. */
  readonly files: readonly ModeFile[];
  /** A sentence for each thing that the mode lacks. */
  readonly leftOut: readonly string[];
  /** A sentence for each reason why usb-moded cannot express the gadget. */
  readonly obstacles: readonly string[];
}

/**
 * The prefix keeps the name apart from the phone's own modes, some of which usb-moded treats
 * specially.
 */
function modeName({ name }: Gadget): string {
  return `laituri_${name.replace(/\W/g, '_')}`;
}

/** The gadget must have passed the checks with no error. */
export function writeModedMode(gadget: Gadget): WrittenMode {
  const obstacles = obstaclesTo(gadget);
  if (obstacles.length > 0) return { files: [], leftOut: [], obstacles };

  const mode = modeName(gadget);
  const linked = [...new Set(gadget.configurations[0]?.functions)].flatMap(
    (name) => gadget.functions.find((fn) => fn.name === name) ?? [],
  );
  const prepared = linked.filter(needsPreparing);
  const list = linked.map((fn) => {
    // usb-moded turns a bare “rndis” into the phone's own function, which is often a vendor's.
    if (typeOf(fn.name) === 'rndis') return 'rndis';
    return prepared.includes(fn) ? preparedName(mode, fn) : fn.name;
  });
  const files = [
    modeFile(mode, gadget, list, prepared.length > 0),
    ...(list.includes('rndis') ? [dhcpFile(mode)] : []),
    ...(prepared.length > 0 ? preparingFiles(mode, prepared) : []),
  ];
  return { files, leftOut: leftOutOfMode(gadget, linked), obstacles };
}

function modeFile(
  mode: string,
  { values }: Gadget,
  list: readonly string[],
  hasUnit: boolean,
): ModeFile {
  const ids = settledValues(GADGET_PARTS, values);
  const id = (key: string, path: string): string[] => {
    const digits = /^0x([\da-f]{4})$/.exec(ids.get(path) ?? '')?.[1];
    return digits ? [`${key} = ${digits.toUpperCase()}`] : [];
  };
  const withNetwork = (...lines: string[]): string[] => (list.includes('rndis') ? lines : []);
  const lines = [
    '# A USB gadget, composed with Laituri. With its files in place, run as root:',
    ...(hasUnit ? [`#   systemctl enable --now ${mode}.service`] : []),
    '#   systemctl reload usb-moded',
    `#   usb_moded_util -s ${mode}`,
    '# If usb-moded has a whitelist, the mode must be on it.',
    '',
    '[mode]',
    `name = ${mode}`,
    'module = none',
    // As in developer mode. A phone whose interface has another name overrides it in its settings.
    ...withNetwork('appsync = 1', 'network = 1', 'network_interface = rndis0'),
    '',
    '[options]',
    `sysfs_value = ${list.join(',')}`,
    ...id('idVendorOverride', 'idVendor'),
    ...id('idProduct', 'idProduct'),
    ...withNetwork('dhcp_server = 1'),
  ];
  return { path: `${CONFIG_FOLDER}/${FOLDERS.mode[0]}/${mode}.ini`, text: `${lines.join('\n')}\n` };
}

/** A mode's `dhcp_server` key only writes the server's settings, so this file starts the server. */
function dhcpFile(mode: string): ModeFile {
  return {
    path: `${CONFIG_FOLDER}/${FOLDERS.service[0]}/${mode}-dhcp.ini`,
    text: `[info]\nname = udhcpd.service\nmode = ${mode}\nsystemd = 1\npost = 1\n`,
  };
}
