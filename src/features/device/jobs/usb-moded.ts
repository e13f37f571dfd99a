import { pause } from '../../../platform/waiting.ts';
import type { DeviceFacts } from '../../../core/sailfish/device-facts.ts';
import {
  allowCall,
  BUSY,
  call,
  explainFailure,
  EXTRA_USER_IDS,
  isIpv4,
  type Mode,
  type ModedState,
  modeTitle,
  type NetworkKey,
  whitelistCall,
} from '../../../core/sailfish/usb-moded/api.ts';
import { SAVED_SETTINGS } from '../../../core/sailfish/usb-moded/config-files.ts';
import type { Commands } from '../../../io/remote-shell/commands.ts';
import { type Script, sh } from '../../../core/text/shell-quote.ts';
import { change, holds, type Job } from '../job.ts';

const SWITCH = { pollMs: 300, mostPolls: 100 };
const ENDS_CONNECTION =
  'This ends the connection, as it runs over the same cable. Laituri reconnects if the new mode offers the same port. If it does not, change the mode back on the phone.';

interface ModedChange {
  readonly script: Script;
  readonly isInPlace: (state: ModedState, commands: Commands) => boolean | Promise<boolean>;
  readonly outcome: string;
  /** It rebinds the gadget or changes its address. */
  readonly upsetsCable?: boolean;
  readonly warnings?: readonly string[];
  readonly obstacles?: readonly string[];
}

function modedJob(
  title: string,
  describe: (state: ModedState, facts: DeviceFacts) => ModedChange,
): Job {
  return {
    title,
    async plan(commands, facts, { moded }) {
      const state = await moded.read(commands);
      const {
        script,
        isInPlace,
        outcome,
        upsetsCable,
        warnings = [],
        obstacles,
      } = describe(state, facts);
      const isOverCable = !facts.sshAddress || facts.sshAddress === state.network.ip;
      const settled = async (own: Commands): Promise<ModedState> => {
        for (let polls = 0; ; polls++) {
          const now = await moded.read(own);
          if (now.current !== BUSY || polls > SWITCH.mostPolls) return now;
          await pause(SWITCH.pollMs, own.signal);
        }
      };
      return {
        warnings: upsetsCable && isOverCable ? [ENDS_CONNECTION, ...warnings] : warnings,
        obstacles,
        steps: [
          change({
            title: 'Ask usb-moded, and read it back',
            scripts: [script],
            onceOnly: upsetsCable
              ? 'usb-moded took the request, but did not carry it out. Its journal has the reason.'
              : undefined,
            failure: ({ status, text }) => (status === 0 ? undefined : explainFailure(text)),
            isInPlace: async (own) => isInPlace(await settled(own), own),
          }),
        ],
        acceptLabel: 'Run',
        outcome,
      };
    },
  };
}

const modeIn = ({ modes }: ModedState, name: string): Mode | undefined =>
  modes.find((mode) => mode.name === name);

export function switchJob(name: string): Job {
  return modedJob(`Switch to ${modeTitle(name)}`, (state) => ({
    script: call('set_mode', name),
    upsetsCable: true,
    obstacles:
      modeIn(state, name)?.isAllowed === false ? ['The whitelist does not allow this mode.'] : [],
    isInPlace: (now) => now.current === name,
    outcome: `The mode is ${modeTitle(name)}`,
  }));
}

export function defaultModeJob(name: string): Job {
  return modedJob(`Make ${modeTitle(name)} the default`, () => ({
    script: call('set_config', name),
    isInPlace: (now) => now.default === name,
    outcome: `The default is ${modeTitle(name)}`,
  }));
}

export function hideJob(name: string, isHidden: boolean): Job {
  return modedJob(`${isHidden ? 'Hide' : 'Offer'} ${modeTitle(name)}`, () => ({
    script: call(isHidden ? 'hide_mode' : 'unhide_mode', name),
    isInPlace: (now) => (modeIn(now, name)?.isHidden ?? false) === isHidden,
    outcome: `${modeTitle(name)} is ${isHidden ? 'hidden' : 'offered'}`,
  }));
}

export function allowJob(name: string, isAllowed: boolean): Job {
  return modedJob(`${isAllowed ? 'Allow' : 'Forbid'} ${modeTitle(name)}`, (state) => ({
    script: allowCall(state, name, isAllowed),
    upsetsCable: !isAllowed && state.current === name,
    warnings: [
      ...(state.whitelist
        ? []
        : [
            `This makes a whitelist of all the other modes. A mode that is installed later has to be allowed too, and only editing ${SAVED_SETTINGS} takes the list away again.`,
          ]),
      ...(!isAllowed && state.default === name
        ? ['It is the default, which then becomes “Always ask”.']
        : []),
    ],
    isInPlace: (now) => modeIn(now, name)?.isAllowed === isAllowed,
    outcome: `${modeTitle(name)} is ${isAllowed ? 'allowed' : 'forbidden'}`,
  }));
}

export const ALLOW_ALL = modedJob('Allow every mode', ({ modes }) => ({
  script: whitelistCall(modes),
  isInPlace: (now) => now.modes.every(({ isAllowed }) => isAllowed),
  outcome: 'Every mode is allowed',
}));

export function networkJob(key: NetworkKey, value: string): Job {
  const isValid = key === 'interface' ? /^[\w.-]{1,15}$/.test(value) : isIpv4(value);
  return modedJob(`Set ${key} to ${value}`, (_, { sshAddress }) => ({
    script: call('net_config', key, value),
    upsetsCable: sshAddress !== '' && key !== 'gateway',
    obstacles: isValid
      ? []
      : [`“${value}” is no ${key === 'interface' ? 'interface’s name' : 'IPv4 address'}.`],
    isInPlace: (now) => now.network[key] === value,
    outcome: `The ${key} is ${value}`,
  }));
}

export const RESCUE_OFF = modedJob('Turn rescue mode off', () => ({
  script: call('rescue_off'),
  warnings: ['usb-moded does not tell whether rescue mode is on, so this cannot be read back.'],
  // All that can be checked is that the daemon still answers.
  isInPlace: (now) => now.current !== '',
  outcome: 'usb-moded took the request',
}));

export function clearUserJob(text: string): Job {
  const userId = /^\d+$/.test(text) ? Number(text) : 0;
  const [least, most] = EXTRA_USER_IDS;
  return modedJob(`Forget the default of user ${text}`, () => ({
    script: call('clear_config', userId),
    obstacles:
      userId >= least && userId <= most
        ? []
        : [`Only user ids from ${least} to ${most} have a default of their own.`],
    isInPlace: (_, commands) =>
      holds(sh`! grep -qs ${`^mode_${userId} *=`} ${SAVED_SETTINGS}`)(commands),
    outcome: 'That user’s default is forgotten',
  }));
}
