// Stands in for usb-moded on the guest's bus. stand-in-checks.ts holds it to the real one's transcripts.
import { setTimeout as pause } from 'node:timers/promises';
import { busError, joinBus } from './bus.mjs';
import { quote } from './guest.mjs';

const NAME = 'com.meego.usb_moded';
const PATH = '/com/meego/usb_moded';
const CHARGING = 'charging_only';
const CHARGING_KEYS = { sysfs_value: 'mass_storage', idProduct: '0AFE' };
const SWITCH_MS = 350;
const CONFIG_KEYS = {
  appsync: 0,
  network: 0,
  network_interface: '',
  nat: 0,
  dhcp_server: 0,
  connman_tethering: '',
};

/**
 * `activate` gets a mode's name and keys, and resolves with whether the mode came up. By default it
 * relinks the phone's gadget.
 */
export async function startUsbModed(guest, port, { current, activate = relinker(guest) }) {
  const bus = await joinBus(port, NAME);
  const settings = { mode: 'ask', ip: '192.168.2.15', netmask: '255.255.255.0', interface: 'usb0' };
  let [modes, target] = [new Map(), current];
  const daemon = {
    calls: new Set(),
    delay: () => pause(SWITCH_MS),
    switching: Promise.resolve(),
    reload,
  };

  const signal = (name, ...values) =>
    bus.signal(PATH, NAME, `sig_usb_${name}_ind`, 's'.repeat(values.length), values);
  const listed = (key) => settings[key]?.split(',').filter(Boolean) ?? [];
  const isAllowed = (name) =>
    name === CHARGING ||
    (modes.has(name) && (settings.whitelist === undefined || listed('whitelist').includes(name)));
  const shown = () => [
    ...[...modes.keys()].filter((name) => !listed('hide').includes(name)).sort(),
    CHARGING,
  ];
  const supported = () => shown().join(', ');
  const available = () => shown().filter(isAllowed).join(', ');
  const targetConfig = () => [
    ['mode_name', ['s', target]],
    ...Object.entries(CONFIG_KEYS).map(([key, none]) => {
      const fallback = key === 'network_interface' && modes.has(target) ? settings.interface : none;
      const value = modes.get(target)?.[key] ?? fallback;
      return [key, none === 0 ? ['i', Number(value)] : ['s', value]];
    }),
  ];

  async function reload() {
    const text = await guest.sh(
      'for f in /etc/usb-moded/dyn-modes/*.ini; do cat "$f"; printf "\\0"; done',
    );
    const files = text
      .split('\0')
      .map((file) =>
        Object.fromEntries([...file.matchAll(/^(\w+) *= *(.*)$/gm)].map(([, ...pair]) => pair)),
      );
    modes = new Map(files.filter(({ name }) => name).map((file) => [file.name, file]));
    signal('supported_modes', supported());
    signal('available_modes', available());
  }

  function save(section, key, value) {
    settings[key] = value;
    signal('config', section, key, value);
    return value;
  }

  function announce(mode) {
    current = mode;
    signal('current_state', mode);
    signal('state', mode);
  }

  function aim(mode) {
    target = mode;
    bus.signal(PATH, NAME, 'sig_usb_taget_mode_config_ind', 'a{sv}', [targetConfig()]);
    signal('target_state', mode);
  }

  async function enter(mode, delay) {
    aim(mode);
    announce('busy');
    await delay();
    const fails = !(await activate(mode, modes.get(mode)));
    if (fails) signal('state_error', 'mode_setting_failed');
    if (fails) await activate(CHARGING);
    announce(fails ? CHARGING : mode);
    if (fails) aim(CHARGING);
  }

  function setMode(mode) {
    if (current === 'busy' || !isAllowed(mode)) throw busError('Failed', 'set_mode');
    daemon.switching = enter(mode, daemon.delay);
    return mode;
  }

  function hide(mode, isHidden) {
    save(
      'usbmode',
      'hide',
      [...listed('hide').filter((name) => name !== mode), ...(isHidden ? [mode] : [])].join(),
    );
    signal('hidden_modes', settings.hide);
    signal('supported_modes', supported());
    signal('available_modes', available());
    return mode;
  }

  function setWhitelist(list) {
    save('usbmode', 'whitelist', list);
    if (settings.mode !== 'ask' && !isAllowed(settings.mode)) save('usbmode', 'mode', 'ask');
    if (modes.has(current) && !isAllowed(current)) daemon.switching = enter('ask', () => {});
    signal('whitelisted_modes', list);
    signal('available_modes', available());
  }

  const valid = (isValid, word) => {
    if (!isValid) throw busError('InvalidArgs', word);
    return word;
  };
  const isAddress = (text) =>
    /^(\d+\.){3}\d+$/.test(text) && text.split('.').every((part) => part < 256);

  const methods = {
    mode_request: ['', 's', () => current],
    get_target_state: ['', 's', () => target],
    get_target_mode_config: ['', 'a{sv}', targetConfig],
    set_mode: ['s', 's', setMode],
    set_config: [
      's',
      's',
      (mode) => save('usbmode', 'mode', valid(mode === 'ask' || isAllowed(mode), mode)),
    ],
    get_config: ['', 's', () => settings.mode],
    get_modes: ['', 's', supported],
    get_available_modes: ['', 's', available],
    get_available_modes_for_user: ['', 's', available],
    hide_mode: ['s', 's', (mode) => hide(mode, true)],
    unhide_mode: ['s', 's', (mode) => hide(mode, false)],
    get_hidden: ['', 's', () => settings.hide ?? ''],
    get_whitelisted_modes: ['', 's', () => settings.whitelist ?? ''],
    set_whitelisted_modes: ['s', '', setWhitelist],
    set_whitelisted: [
      'sb',
      '',
      (mode, isOn) =>
        setWhitelist(
          [...listed('whitelist').filter((name) => name !== mode), ...(isOn ? [mode] : [])].join(),
        ),
    ],
    net_config: [
      'ss',
      'ss',
      (key, value) => [
        valid(key === 'interface' || (['ip', 'gateway'].includes(key) && isAddress(value)), key),
        save('network', key, value),
      ],
    ],
    get_net_config: ['s', 'ss', (key) => [valid(key in settings, key), settings[key]]],
    rescue_off: ['', '', () => {}],
    clear_config: ['u', '', (id) => void valid(id > 100_000, String(id))],
  };
  bus.offer(PATH, NAME, methods);
  bus.offer('/lab', 'lab.Daemon', { reload: ['', '', reload] });
  bus.connection.on(
    'message',
    (message) => message.interface === NAME && daemon.calls.add(message.member),
  );
  await reload();
  return Object.assign(daemon, { methods, leave: bus.leave });
}

/** Every mode without a file, such as `ask`, is the charging one to the hardware. */
function relinker(guest) {
  return (name, { sysfs_value = '', idProduct = '', appsync = '0' } = CHARGING_KEYS) =>
    guest.sh(`enter-usb-mode ${quote(name, sysfs_value, idProduct, appsync)}`).then(
      () => true,
      () => false,
    );
}
