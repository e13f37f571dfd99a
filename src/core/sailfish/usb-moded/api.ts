// usb-moded's D-Bus interface, as commands and as what their answers mean.
import { type Script, sh } from '../../text/shell-quote.ts';
import type { AnswersTo } from '../answer.ts';
import { asDictionary, type DbusValue, parseError, parseValues } from '../dbus-text.ts';

export const INTERFACE = 'com.meego.usb_moded';
export const CHARGING = 'charging_only';
export const ASK = 'ask';
export const BUSY = 'busy';
const NETWORK_KEYS = ['ip', 'netmask', 'gateway', 'interface', 'nat_interface'] as const;
/** The id range of users other than the owner. Only they have a per-user default mode. */
export const EXTRA_USER_IDS = [100_001, 999_999] as const;

export type NetworkKey = (typeof NETWORK_KEYS)[number];

/**
 * Each method, with the types of its arguments.
 * @internal Exported for the tests that compare it with the real daemon's.
 */
export const METHODS = {
  mode_request: [],
  get_target_state: [],
  get_target_mode_config: [],
  set_mode: ['string'],
  get_config: [],
  set_config: ['string'],
  get_modes: [],
  get_available_modes: [],
  get_available_modes_for_user: [],
  hide_mode: ['string'],
  unhide_mode: ['string'],
  get_hidden: [],
  get_whitelisted_modes: [],
  set_whitelisted_modes: ['string'],
  set_whitelisted: ['string', 'boolean'],
  net_config: ['string', 'string'],
  get_net_config: ['string'],
  rescue_off: [],
  clear_config: ['uint32'],
} as const;

export type Method = keyof typeof METHODS;

export function call(method: Method, ...values: readonly DbusValue[]): Script {
  const typed = METHODS[method].map((type, at) => `${type}:${String(values[at])}`);
  return sh`dbus-send --system --print-reply --dest=${INTERFACE} /com/meego/usb_moded ${`${INTERFACE}.${method}`} ${typed}`;
}

export const STATE_SCRIPTS = {
  current: call('mode_request'),
  target: call('get_target_state'),
  targetConfig: call('get_target_mode_config'),
  default: call('get_config'),
  shown: call('get_modes'),
  available: call('get_available_modes'),
  forUser: call('get_available_modes_for_user'),
  hidden: call('get_hidden'),
  whitelist: call('get_whitelisted_modes'),
  ip: call('get_net_config', 'ip'),
  netmask: call('get_net_config', 'netmask'),
  gateway: call('get_net_config', 'gateway'),
  interface: call('get_net_config', 'interface'),
  nat_interface: call('get_net_config', 'nat_interface'),
};

export interface Mode {
  readonly name: string;
  readonly isHidden: boolean;
  readonly isAllowed: boolean;
  /** False where the user is not in the mode's group. */
  readonly isForUser: boolean;
}

export interface ModedState {
  readonly current: string;
  readonly target: string;
  readonly targetConfig: ReadonlyMap<string, DbusValue>;
  readonly default: string;
  readonly modes: readonly Mode[];
  /** Absent if there is no whitelist, which allows every mode. */
  readonly whitelist: readonly string[] | undefined;
  readonly network: Readonly<Record<NetworkKey, string>>;
}

type Answers = AnswersTo<typeof STATE_SCRIPTS>;

/** Throws if the daemon does not answer. Methods that an old daemon lacks are skipped. */
export function parseState(answers: Answers): ModedState {
  if (answers.current.status !== 0) throw new Error(explainFailure(answers.current.text));
  const text = (key: keyof Answers): string => String(parseValues(answers[key].text).pop() ?? '');
  const list = (key: keyof Answers, separator: string): Set<string> =>
    new Set(text(key).split(separator).filter(Boolean));
  const shown = list('shown', ', ');
  const narrowed = (key: keyof Answers): Set<string> =>
    answers[key].status === 0 ? list(key, ', ') : shown;
  const [available, forUser, hidden, listed] = [
    narrowed('available'),
    narrowed('forUser'),
    list('hidden', ','),
    list('whitelist', ','),
  ];
  // A missing whitelist and an empty one give the same answer, but an empty one removes modes.
  const whitelist = listed.size > 0 || available.size < shown.size ? [...listed] : undefined;
  const names = [...new Set([...shown, ...hidden])].filter((name) => name !== CHARGING).sort();
  return {
    current: text('current'),
    target: text('target') || text('current'),
    targetConfig: asDictionary(parseValues(answers.targetConfig.text)),
    default: text('default'),
    modes: [...names, CHARGING].map((name) => ({
      name,
      isHidden: hidden.has(name),
      isAllowed: name === CHARGING || !whitelist || listed.has(name),
      isForUser: forUser.has(name) || !available.has(name),
    })),
    whitelist,
    network: Object.fromEntries(
      NETWORK_KEYS.map((key) => [key, text(key)]),
    ) as ModedState['network'],
  };
}

/**
 * With no whitelist yet, `set_whitelisted` would make one of that mode alone, or an empty one. So
 * the first change writes the whole list.
 */
export function allowCall(
  { whitelist, modes }: ModedState,
  name: string,
  isAllowed: boolean,
): Script {
  if (whitelist) return call('set_whitelisted', name, isAllowed);
  return whitelistCall(modes.filter((mode) => isAllowed || mode.name !== name));
}

/** The daemon splits the list at bare commas, and trims nothing. */
export function whitelistCall(modes: readonly Mode[]): Script {
  return call(
    'set_whitelisted_modes',
    modes
      .map(({ name }) => name)
      .filter((name) => name !== CHARGING)
      .join(','),
  );
}

export function isIpv4(text: string): boolean {
  return (
    /^\d{1,3}(\.\d{1,3}){3}$/.test(text) && text.split('.').every((part) => Number(part) < 256)
  );
}

export function explainFailure(output: string): string {
  const error = parseError(output);
  if (!error) return `usb-moded could not be asked. ${output.trim()}`;
  if (['ServiceUnknown', 'NameHasNoOwner'].includes(error.name))
    return 'usb-moded is not running on this device.';
  if (error.name === 'UnknownMethod') return 'This usb-moded is too old for that.';
  if (error.name === 'AccessDenied')
    return 'usb-moded lets only the device’s owner, or the mode’s group, do that.';
  if (error.name === 'InvalidArgs') return `usb-moded does not accept “${error.message}”.`;
  if (error.name === 'Failed' && error.message === 'set_mode')
    return 'usb-moded refused, and gives its reason only in the journal. The phone must be unlocked, plugged into a computer and not in the middle of a switch, and the mode must be allowed.';
  return `usb-moded failed: ${error.message}`;
}
