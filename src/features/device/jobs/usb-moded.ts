import { msg, str } from '@lit/localize';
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
  type NetworkKey,
  whitelistCall,
} from '../../../core/sailfish/usb-moded/api.ts';
import { SAVED_SETTINGS } from '../../../core/sailfish/usb-moded/config-files.ts';
import type { Commands } from '../../../io/remote-shell/commands.ts';
import { type Script, sh } from '../../../core/text/shell-quote.ts';
import { change, holds, type Job } from '../job.ts';
import { modeTitle } from '../mode-titles.ts';

const SWITCH = { pollMs: 300, mostPolls: 100 };
const endsConnection = (): string =>
  msg(
    'This ends the connection, as it runs over the same cable. Laituri reconnects if the new mode offers the same port. If it does not, change the mode back on the phone.',
  );

interface ModedChange {
  readonly script: Script;
  readonly isInPlace: (state: ModedState, commands: Commands) => boolean | Promise<boolean>;
  readonly outcome: string;
  /** It rebinds the gadget or changes its address. */
  readonly dropsCable?: boolean;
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
        dropsCable,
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
        warnings: dropsCable && isOverCable ? [endsConnection(), ...warnings] : warnings,
        obstacles,
        steps: [
          change({
            title: msg('Ask usb-moded, and read it back'),
            scripts: [script],
            onceOnly: dropsCable
              ? msg(
                  'usb-moded took the request, but did not carry it out. Its journal has the reason.',
                )
              : undefined,
            failure: ({ status, text }) => (status === 0 ? undefined : explainFailure(text)),
            isInPlace: async (own) => isInPlace(await settled(own), own),
          }),
        ],
        acceptLabel: msg('Run'),
        outcome,
      };
    },
  };
}

const modeIn = ({ modes }: ModedState, name: string): Mode | undefined =>
  modes.find((mode) => mode.name === name);

export function switchJob(name: string): Job {
  return modedJob(msg(str`Switch to ${modeTitle(name)}`), (state) => ({
    script: call('set_mode', name),
    dropsCable: true,
    obstacles:
      modeIn(state, name)?.isAllowed === false
        ? [msg('The whitelist does not allow this mode.')]
        : [],
    isInPlace: (now) => now.current === name,
    outcome: msg(str`The mode is ${modeTitle(name)}`),
  }));
}

export function defaultModeJob(name: string): Job {
  return modedJob(msg(str`Make ${modeTitle(name)} the default`), () => ({
    script: call('set_config', name),
    isInPlace: (now) => now.default === name,
    outcome: msg(str`The default is ${modeTitle(name)}`),
  }));
}

export function hideJob(name: string, isHidden: boolean): Job {
  const title = modeTitle(name);
  return modedJob(isHidden ? msg(str`Hide ${title}`) : msg(str`Offer ${title}`), () => ({
    script: call(isHidden ? 'hide_mode' : 'unhide_mode', name),
    isInPlace: (now) => (modeIn(now, name)?.isHidden ?? false) === isHidden,
    outcome: isHidden ? msg(str`${title} is hidden`) : msg(str`${title} is offered`),
  }));
}

export function allowJob(name: string, isAllowed: boolean): Job {
  const title = modeTitle(name);
  return modedJob(isAllowed ? msg(str`Allow ${title}`) : msg(str`Forbid ${title}`), (state) => ({
    script: allowCall(state, name, isAllowed),
    dropsCable: !isAllowed && state.current === name,
    warnings: [
      ...(state.whitelist
        ? []
        : [
            msg(
              str`This makes a whitelist of all the other modes. A mode that is installed later has to be allowed too, and only editing ${SAVED_SETTINGS} takes the list away again.`,
            ),
          ]),
      ...(!isAllowed && state.default === name
        ? [msg('It is the default, which then becomes “Always ask”.')]
        : []),
    ],
    isInPlace: (now) => modeIn(now, name)?.isAllowed === isAllowed,
    outcome: isAllowed ? msg(str`${title} is allowed`) : msg(str`${title} is forbidden`),
  }));
}

export const allowAllJob = (): Job =>
  modedJob(msg('Allow every mode'), ({ modes }) => ({
    script: whitelistCall(modes),
    isInPlace: (now) => now.modes.every(({ isAllowed }) => isAllowed),
    outcome: msg('Every mode is allowed'),
  }));

export function networkJob(key: NetworkKey, value: string): Job {
  const isValid = key === 'interface' ? /^[\w.-]{1,15}$/.test(value) : isIpv4(value);
  return modedJob(msg(str`Set ${key} to ${value}`), (_, { sshAddress }) => ({
    script: call('net_config', key, value),
    dropsCable: sshAddress !== '' && key !== 'gateway',
    obstacles: isValid
      ? []
      : [
          key === 'interface'
            ? msg(str`“${value}” is no interface’s name.`)
            : msg(str`“${value}” is no IPv4 address.`),
        ],
    isInPlace: (now) => now.network[key] === value,
    outcome: msg(str`The ${key} is ${value}`),
  }));
}

export const rescueOffJob = (): Job =>
  modedJob(msg('Turn rescue mode off'), () => ({
    script: call('rescue_off'),
    warnings: [
      msg('usb-moded does not tell whether rescue mode is on, so this cannot be read back.'),
    ],
    // All that can be checked is that the daemon still answers.
    isInPlace: (now) => now.current !== '',
    outcome: msg('usb-moded took the request'),
  }));

export function clearUserJob(text: string): Job {
  const userId = /^\d+$/.test(text) ? Number(text) : 0;
  const [least, most] = EXTRA_USER_IDS;
  return modedJob(msg(str`Forget the default of user ${text}`), () => ({
    script: call('clear_config', userId),
    obstacles:
      userId >= least && userId <= most
        ? []
        : [msg(str`Only user ids from ${least} to ${most} have a default of their own.`)],
    isInPlace: (_, commands) =>
      holds(sh`! grep -qs ${`^mode_${userId} *=`} ${SAVED_SETTINGS}`)(commands),
    outcome: msg('That user’s default is forgotten'),
  }));
}
