// Every key that usb-moded's files can hold. The forms, the checks and the merged view all use this.

export type FileKind = 'settings' | 'mode' | 'service';

type ValueType = 'text' | 'flag' | 'mode' | 'modes' | 'list' | 'address' | 'id' | 'path';

export interface KeySpec {
  readonly key: string;
  readonly type: ValueType;
  readonly help: string;
  /** What the daemon uses where no file sets it. */
  readonly fallback?: string;
  readonly isRequired?: boolean;
  /** The key still appears in files but has no effect. `help` says why. */
  readonly isDead?: boolean;
}

export interface SectionSpec {
  readonly name: string;
  readonly title: string;
  readonly keys: readonly KeySpec[];
  /** Describes the section's keys whose names the user chooses. */
  readonly open?: KeySpec & { readonly pattern: RegExp };
}

const live = (key: string, type: ValueType, help: string, fallback?: string): KeySpec => ({
  key,
  type,
  help,
  fallback,
});
const required = (key: string, type: ValueType, help: string): KeySpec => ({
  key,
  type,
  help,
  isRequired: true,
});
const dead = (key: string, help: string): KeySpec => ({ key, type: 'text', help, isDead: true });

const SOFT_CONNECT = 'usb-moded connects the gadget by itself now.';
const extra = (suffix: string): KeySpec[] => [
  live(
    `android_extra_sysfs_path${suffix}`,
    'path',
    'A file that is written before the gadget is turned on. Only on android_usb.',
  ),
  live(`android_extra_sysfs_value${suffix}`, 'text', 'What is written to that file.'),
];
const deadExtra = (suffix: string): KeySpec[] =>
  extra(suffix).map(({ key }) => dead(key, 'Only the first two extra files are written.'));

// prettier-ignore
export const SECTIONS: Readonly<Record<FileKind, readonly SectionSpec[]>> = {
  settings: [
    {
      name: 'usbmode', title: 'Modes',
      keys: [
        live('mode', 'mode', 'The mode that is taken when a cable is plugged in, or ask.', 'ask'),
        live('hide', 'modes', 'Modes that the phone does not offer. They can still be set.'),
        live('whitelist', 'modes', 'If it is set, only these modes can be used.'),
      ],
      open: { ...live('mode_100001', 'mode', 'The default mode of another user, by user id.'), pattern: /^mode_\d+$/ },
    },
    {
      name: 'mode_group', title: 'Who may use a mode', keys: [],
      open: { ...live('mtp_mode', 'text', 'The group that may use this mode. Without one, only the owner may.'), pattern: /^[^\s#;]+$/ },
    },
    {
      name: 'network', title: 'Network and tethering',
      keys: [
        live('ip', 'address', 'The phone’s address on the cable, or dhcp.', '192.168.2.15'),
        live('netmask', 'address', 'That network’s mask.', '255.255.255.0'),
        live('gateway', 'address', 'Where the phone sends traffic for other networks.'),
        live('interface', 'text', 'The gadget’s network interface. It overrides each mode’s own.'),
        live('nat_interface', 'text', 'The interface that tethered traffic leaves by.'),
        live('noroaming', 'flag', 'No tethering while roaming.'),
      ],
    },
    {
      name: 'android', title: 'How the phone names itself',
      keys: [
        live('idVendor', 'id', 'The USB vendor id, on configfs too.'),
        live('idProduct', 'id', 'The USB product id, until a mode sets another.'),
        live('iManufacturer', 'text', 'The maker’s name. ssu’s own overrides it.'),
        live('iProduct', 'text', 'The product’s name. ssu’s own overrides it.'),
      ],
    },
    {
      name: 'configfs', title: 'configfs (read only when the daemon starts)',
      keys: [
        live('gadget_base_directory', 'path', 'The gadget, which must exist already.', '/config/usb_gadget/g1'),
        live('gadget_func_directory', 'text', 'Its folder of functions.', 'functions'),
        live('gadget_conf_directory', 'text', 'The configuration that functions are linked into.', 'configs/b.1'),
        live('gadget_udc_device', 'text', 'The controller. Otherwise the first in /sys/class/udc.'),
        live('gadget_max_power', 'text', 'The current that is asked for, in mA.'),
        live('function_rndis', 'text', 'What a mode’s “rndis” stands for.', 'rndis_bam.rndis'),
        live('function_mtp', 'text', 'What a mode’s “mtp” and “ffs” stand for.', 'ffs.mtp'),
        live('function_mass_storage', 'text', 'What a mode’s “mass_storage” stands for.', 'mass_storage.usb0'),
      ],
    },
    { name: 'mountpoints', title: 'Mass storage', keys: [live('mount', 'list', 'The file systems that are handed to the computer.', '/dev/mmcblk0p1')] },
    { name: 'sync', title: 'Mass storage writes', keys: [live('nofua', 'flag', 'Do not wait for each write. Faster, and less safe.')] },
    { name: 'altmount', title: 'Mass storage fallback', keys: [live('mount', 'path', 'Where a small read-only file system goes if remounting fails.')] },
    {
      name: 'udev', title: 'Cable detection',
      keys: [
        live('charger_tracking', 'flag', 'Follow the charger.', '1'),
        live('path', 'path', 'The charger’s device.', '/sys/class/power_supply/usb'),
        live('subsystem', 'text', 'Its subsystem.', 'power_supply'),
        live('extcon_tracking', 'flag', 'Follow the connector.', '1'),
        live('extcon_path', 'path', 'The connector’s device.'),
        live('extcon_subsystem', 'text', 'Its subsystem.', 'extcon'),
        live('android_tracking', 'flag', 'Follow android_usb.', '0'),
        live('android_path', 'path', 'Its device.', '/sys/class/android_usb/android0'),
        live('android_subsystem', 'text', 'Its subsystem.', 'android_usb'),
      ],
    },
    {
      name: 'trigger', title: 'Trigger',
      keys: [
        required('path', 'path', 'The device whose udev events switch the mode.'),
        required('udev_subsystem', 'text', 'Its subsystem.'),
        required('property', 'text', 'The property to look for.'),
        live('value', 'text', 'The value that it must have. Otherwise any will do.'),
        required('mode', 'mode', 'The mode to switch to.'),
      ],
    },
    { name: 'cdrom', title: 'CD-ROM', keys: ['path', 'timeout'].map((key) => dead(key, 'usb-moded never reads this section.')) },
    { name: 'soft_connect', title: 'Soft connect', keys: [dead('soft_connect_path', SOFT_CONNECT)] },
  ],
  mode: [
    {
      name: 'mode', title: 'Mode',
      keys: [
        required('name', 'mode', 'The mode’s name.'),
        required('module', 'text', 'The kernel module to load. On configfs and android_usb, none.'),
        live('appsync', 'flag', 'Start and stop the services that name this mode.'),
        live('network', 'flag', 'Bring the network interface up.'),
        live('network_interface', 'text', 'That interface, unless the settings name one.'),
        live('mass_storage', 'flag', 'Unmount the storage and hand it over. The other keys are then not used.'),
      ],
    },
    {
      name: 'options', title: 'Gadget and tethering',
      keys: [
        live('sysfs_value', 'list', 'The gadget functions, such as rndis,acm.GS0.'),
        live('idProduct', 'id', 'The USB product id.'),
        live('idVendorOverride', 'id', 'A USB vendor id for this mode alone.'),
        live('dhcp_server', 'flag', 'Write the DHCP server’s settings. A service has to start it.'),
        live('nat', 'flag', 'Route the computer’s traffic on.'),
        live('connman_tethering', 'path', 'The ConnMan technology to tether, such as /net/connman/technology/gadget.'),
        ...extra(''), ...extra('2'), ...deadExtra('3'), ...deadExtra('4'),
        ...['sysfs_path', 'sysfs_reset_value'].map((key) => dead(key, 'It is read, but nothing is written there any more.')),
        ...['softconnect', 'softconnect_path', 'softconnect_disconnect'].map((key) => dead(key, SOFT_CONNECT)),
      ],
    },
  ],
  service: [
    {
      name: 'info', title: 'Service',
      keys: [
        required('name', 'text', 'The systemd unit.'),
        required('mode', 'mode', 'The one mode that it runs in.'),
        live('systemd', 'flag', 'Start it through systemd.'),
        live('post', 'flag', 'Start it after the gadget is up. Otherwise before, and its failure ends the switch.'),
        live('launch', 'text', 'A session bus name to start instead. Sailfish OS is built without this.'),
      ],
    },
  ],
};

export function findSection(kind: FileKind, name: string): SectionSpec | undefined {
  return SECTIONS[kind].find((section) => section.name === name);
}

export function findKey(section: SectionSpec, key: string): KeySpec | undefined {
  const { keys, open } = section;
  return (
    keys.find((spec) => spec.key === key) ??
    (open?.pattern.test(key) ? { ...open, key } : undefined)
  );
}
