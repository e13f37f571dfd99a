import { msg, str } from '@lit/localize';
import { CHUM_ALIASES, chumTemplate } from '../../../core/chum/install-commands.ts';
import { type Channel, CHANNEL_TITLES, CHANNELS } from '../../../core/chum/releases.ts';
import type { DeviceFacts } from '../../../core/sailfish/device-facts.ts';
import { redact } from '../../../core/text/redact.ts';
import { templateProblems, UNDERSCORE } from '../../../core/sailfish/ssu/check.ts';
import { refusalIn, SSU_SETTINGS, type SsuState } from '../../../core/sailfish/ssu/cli.ts';
import { addressKey, frozenModeIn, MODE_BITS } from '../../../core/sailfish/ssu/config.ts';
import type { Repository } from '../../../core/sailfish/ssu/repositories.ts';
import { type Script, sh } from '../../../core/text/shell-quote.ts';
import { change, impossible, type Job, plainFailure, type Step } from '../job.ts';

/** The server may take long, and ssu says nothing meanwhile. */
const SERVER_MS = 120_000;
/** ssu takes a word that starts with a dash for an option, or worse, for the new value. */
const PLAIN_WORD = /^\w[\w.+-]*$/;
const UPDATE_REPOS = sh`ssu ur`;

interface SsuChange {
  readonly scripts: readonly Script[];
  readonly isInPlace: (state: SsuState) => boolean;
  readonly outcome: string;
  /** The command writes ssu.ini itself, and does not ask the daemon to. */
  readonly isDirect?: boolean;
  readonly warnings?: readonly (string | false)[];
  readonly obstacles?: readonly (string | false)[];
}

const failure = (answer: { status: number; text: string }): string | undefined =>
  refusalIn(answer.text) ?? plainFailure(answer);
const present = (sentences: readonly (string | false)[] = []): string[] =>
  sentences.filter((each) => each !== false);
const find = ({ repositories }: SsuState, name: string): Repository | undefined =>
  repositories.find((each) => each.name === name);
const notPlain = (word: string, refusal: string): string | false =>
  !PLAIN_WORD.test(word) && refusal;

/** Checks a name that the device has already, and which therefore need not be a plain word. */
const looksLikeOption = (name: string): string | false =>
  name.startsWith('-') &&
  msg(str`ssu would take this name for an option. Change it in ${SSU_SETTINGS}.`);

function ssuJob(title: string, describe: (state: SsuState, facts: DeviceFacts) => SsuChange): Job {
  return {
    title,
    async plan(commands, facts, { ssu }) {
      if (!facts.tools.has('ssu')) return impossible(msg('This device has no ssu.'));
      const state = await ssu.read(commands);
      const { scripts, isInPlace, outcome, isDirect, warnings, obstacles } = describe(state, facts);
      return {
        warnings: present(warnings),
        obstacles: present(obstacles),
        steps: [
          change({
            title: msg('Change it, and read it back'),
            scripts,
            asRoot: !state.reachesDaemon || (isDirect && !state.isWritable),
            failure,
            quietMs: SERVER_MS,
            isInPlace: async (own) => isInPlace(await ssu.read(own)),
          }),
        ],
        acceptLabel: msg('Run'),
        outcome,
      };
    },
  };
}

function frozen({ mode }: SsuState): string | false {
  const name = frozenModeIn(mode);
  return (
    name !== undefined &&
    msg(str`In ${name}, ssu adds and removes nothing. Turn that mode off first.`)
  );
}

/** A name that is left in `disabled-repos` would keep the new repository off. */
function adding(state: SsuState, name: string, template: string): Script[] {
  return [
    sh`ssu ar ${name} ${template}`,
    ...(state.disabled.includes(name) ? [sh`ssu er ${name}`] : []),
  ];
}

/** `ssu er` only undoes `ssu dr`. It takes `ssu ar` with no address to bring in one that is left out. */
function enabling(state: SsuState, { name, isLeftOut }: Repository): Script[] {
  return [
    ...(isLeftOut ? [sh`ssu ar ${name}`] : []),
    ...(!isLeftOut || state.disabled.includes(name) ? [sh`ssu er ${name}`] : []),
  ];
}

/** Why ssu would not use this address under this name. */
function nameClash(state: SsuState, name: string, template: string): string | false {
  const existing = find(state, name);
  if (existing?.isUsers) return msg(str`There is a repository called ${name} already.`);
  if (existing)
    return existing.isEnabled
      ? msg(str`${name} is one of the system’s, and keeps its address.`)
      : msg(
          str`${name} is one of the system’s, and keeps its address. Use its switch to enable it.`,
        );
  const [key, used] = [addressKey(name), state.config.template(name)];
  if (used === undefined ? key === name : used === template) return false;
  return used === undefined
    ? msg(
        str`ssu would ignore this address and look for that of ${key}, which has none. Choose another name.`,
      )
    : msg(
        str`ssu would ignore this address and use that of ${key}, ${redact(used)}. Choose another name, or give that address.`,
      );
}

export function addRepositoryJob(name: string, template: string): Job {
  return ssuJob(msg(str`Add ${name}`), (state) => {
    const problems = templateProblems(template);
    const { text, unknown } = state.config.expand(template, name);
    const messages = (isError: boolean): string[] =>
      problems
        .filter(({ severity }) => (severity === 'error') === isError)
        .map(({ message }) => message);
    return {
      obstacles: [
        frozen(state),
        notPlain(
          name,
          msg('A name must start with a letter or a digit, and hold only those and . + - _'),
        ),
        !/^[a-z]+:\/\/\S+$/i.test(template) &&
          msg('The address must start with a scheme such as https://, and hold no space.'),
        redact(template) !== template &&
          msg('The address holds a password, which would then stand in a command line.'),
        nameClash(state, name, template),
        ...messages(true),
      ],
      warnings: [
        text === undefined
          ? msg('On this device it is endless')
          : msg(str`On this device it is ${text}`),
        msg('ssu does not check the signatures of a repository’s packages, and they run as root.'),
        name.includes('_') && UNDERSCORE,
        unknown.length > 0 && msg(str`These variables have no value here: ${unknown.join(', ')}.`),
        ...messages(false),
      ],
      scripts: [...adding(state, name, template), UPDATE_REPOS],
      isInPlace: (now) => find(now, name)?.isEnabled === true,
      outcome: msg(str`Added ${name}`),
    };
  });
}

export function removeRepositoryJob(name: string): Job {
  return ssuJob(msg(str`Remove ${name}`), (state) => ({
    obstacles: [
      frozen(state),
      looksLikeOption(name),
      find(state, name)?.isUsers === false &&
        msg(str`${name} is one of the system’s. It can only be disabled.`),
    ],
    warnings: [msg('What was installed from it stays, and gets no more updates.')],
    scripts: [sh`ssu rr ${name}`, UPDATE_REPOS],
    isInPlace: (now) => !find(now, name)?.isUsers,
    outcome: msg(str`Removed ${name}`),
  }));
}

export function enableRepositoryJob(name: string, isEnabled: boolean): Job {
  return ssuJob(isEnabled ? msg(str`Enable ${name}`) : msg(str`Disable ${name}`), (state) => {
    const repository = find(state, name);
    const isAdded = isEnabled && repository?.isLeftOut === true;
    const mode = frozenModeIn(state.mode);
    return {
      obstacles: [
        looksLikeOption(name),
        !repository && msg(str`There is no repository called ${name} any more.`),
        isEnabled &&
          repository?.url === '' &&
          msg('ssu finds no address for it, and would disable it again.'),
        isAdded && frozen(state),
      ],
      warnings: [
        !isEnabled &&
          !repository?.isUsers &&
          msg('This is one of the system’s own. Updates may fail without it.'),
        isAdded &&
          msg('The system defines this repository, but does not use it on this device by default.'),
        mode !== undefined && !isAdded && msg(str`This takes effect only when ${mode} is off.`),
      ],
      scripts: [
        ...(isEnabled && repository ? enabling(state, repository) : [sh`ssu dr ${name}`]),
        UPDATE_REPOS,
      ],
      isInPlace: (now) => find(now, name)?.isEnabled === isEnabled,
      outcome: describeSwitch(name, isEnabled, mode),
    };
  });
}

function describeSwitch(name: string, isEnabled: boolean, frozenMode: string | undefined): string {
  if (frozenMode === undefined)
    return isEnabled ? msg(str`Enabled ${name}`) : msg(str`Disabled ${name}`);
  return isEnabled
    ? msg(str`Enabled ${name}, for when ${frozenMode} is off`)
    : msg(str`Disabled ${name}, for when ${frozenMode} is off`);
}

export function chumChannelOf(state: SsuState): Channel | undefined {
  return CHANNELS.find((channel) => find(state, CHUM_ALIASES[channel])?.isEnabled);
}

/** Leaves the device with this one of Chum's repositories, or with none. */
export function chumJob(channel: Channel | undefined): Job {
  const title = channel ? CHANNEL_TITLES[channel] : 'Chum';
  return ssuJob(channel ? msg(str`Use ${title}`) : msg(str`Remove ${title}`), (state) => {
    const channelsIn = (now: SsuState): Repository[] =>
      CHANNELS.flatMap((each) => find(now, CHUM_ALIASES[each]) ?? []);
    const alias = channel && CHUM_ALIASES[channel];
    // A port may have Chum among the system's repositories, which can only be switched.
    const builtIn = channelsIn(state).find(({ name, isUsers }) => name === alias && !isUsers);
    const dropping = ({ name, isUsers, isEnabled }: Repository): Script[] => {
      if (isUsers) return [sh`ssu rr ${name}`];
      return isEnabled && name !== alias ? [sh`ssu dr ${name}`] : [];
    };
    return {
      obstacles: [frozen(state)],
      warnings: [
        channel === 'testing' && msg('Testing has packages that nobody has tried yet.'),
        !channel &&
          msg('What was installed from it stays, and gets no more updates on the device.'),
      ],
      scripts: [
        ...channelsIn(state).flatMap(dropping),
        ...(builtIn ? enabling(state, builtIn) : []),
        ...(channel && !builtIn
          ? adding(state, CHUM_ALIASES[channel], chumTemplate(channel, state.release))
          : []),
        UPDATE_REPOS,
      ],
      isInPlace: (now) =>
        chumChannelOf(now) === channel &&
        channelsIn(now).every(
          ({ name, isUsers, isEnabled }) => name === alias || !(isUsers || isEnabled),
        ),
      outcome: channel ? msg(str`The device uses ${title}`) : msg('Removed Chum'),
    };
  });
}

export function releaseJob(release: string): Job {
  return ssuJob(msg(str`Set the release to ${release}`), ({ isRnd }, facts) => ({
    obstacles: [
      notPlain(
        release,
        msg('A release must start with a letter or a digit, and hold only those and . + - _'),
      ),
    ],
    warnings: [
      release !== facts.release &&
        msg(
          str`The device has ${facts.release}. With another release, the next install or update can mix two systems and leave it unable to start.`,
        ),
    ],
    // Without -r it would also leave RnD mode.
    scripts: [sh`ssu re ${isRnd ? ['-r'] : []} ${release}`],
    isInPlace: (now) => now.release === release,
    outcome: msg(str`The release is ${release}`),
  }));
}

export function flavourJob(flavour: string): Job {
  return ssuJob(msg(str`Set the flavour to ${flavour}`), ({ isRnd }) => ({
    obstacles: [
      notPlain(
        flavour,
        msg('A flavour must start with a letter or a digit, and hold only those and . + - _'),
      ),
    ],
    warnings: [
      !isRnd &&
        msg('This also turns RnD mode on, whose repositories only a registered device can reach.'),
    ],
    scripts: [sh`ssu fl ${flavour}`],
    isInPlace: (now) => now.flavour === flavour,
    outcome: msg(str`The flavour is ${flavour}`),
  }));
}

export function domainJob(domain: string): Job {
  return ssuJob(msg(str`Set the domain to ${domain}`), () => ({
    obstacles: [
      notPlain(
        domain,
        msg('A domain must start with a letter or a digit, and hold only those and . + - _'),
      ),
    ],
    warnings: [msg('The domain decides which servers the system’s repositories are on.')],
    isDirect: true,
    scripts: [sh`ssu do ${domain}`, UPDATE_REPOS],
    isInPlace: (now) => now.domain === domain,
    outcome: msg(str`The domain is ${domain}`),
  }));
}

export function modeBitJob(name: keyof typeof MODE_BITS, isOn: boolean): Job {
  return ssuJob(isOn ? msg(str`Turn ${name} on`) : msg(str`Turn ${name} off`), (state) => {
    const mode = isOn ? state.mode | MODE_BITS[name] : state.mode & ~MODE_BITS[name];
    return {
      warnings: [
        name === 'LenientMode' &&
          !isOn &&
          msg('ssu then deletes each repository file that is not its own.'),
        name === 'RndMode' &&
          isOn &&
          msg('Only a registered device can reach the RnD repositories.'),
      ],
      scripts: [sh`ssu m ${mode}`],
      isInPlace: (now) => now.mode === mode,
      outcome: isOn ? msg(str`${name} is on`) : msg(str`${name} is off`),
    };
  });
}

export const updateCredentialsJob = (): Job =>
  ssuJob(msg('Update the credentials'), ({ isRegistered }) => ({
    obstacles: [!isRegistered && msg('The device is not registered.')],
    isDirect: true,
    scripts: [sh`ssu up -f`],
    isInPlace: (now) => now.isRegistered,
    outcome: msg('Updated the credentials'),
  }));

export const unregisterJob = (): Job =>
  ssuJob(msg('Unregister'), () => ({
    warnings: [
      msg(
        'The device loses its certificate, and with it the RnD repositories. Its domain goes back to the default.',
      ),
    ],
    scripts: [sh`ssu unr`],
    isInPlace: (now) => !now.isRegistered,
    outcome: msg('Unregistered'),
  }));

/** The password is asked for when it is needed, and goes to ssu's standard input. */
export function registerJob(user: string): Job {
  const script = sh`ssu r`;
  return {
    title: msg('Register'),
    async plan(own, _facts, { ssu }) {
      const step: Step = {
        title: msg(str`Register as ${user}, and read it back`),
        scripts: [script],
        asRoot: !(await ssu.recall(own)).reachesDaemon,
        async run({ attempt, use, ask }) {
          if (attempt !== 'first' && (await use(ssu.read)).isRegistered) return;
          const password = await ask({
            text: msg(
              'The device sends this password to its registration server. Laituri does not keep it.',
            ),
            secretLabel: msg(str`The password of ${user}`),
            acceptLabel: msg('Register'),
          });
          await use(async (commands) => {
            const input = new TextEncoder().encode(`${user}\n${password}\n`);
            const reason = failure(await commands.run(script, { input, quietMs: SERVER_MS }));
            if (reason !== undefined) throw new Error(reason);
            if (!(await ssu.read(commands)).isRegistered)
              throw new Error(msg('ssu reported no error, but the device is not registered.'));
          });
        },
      };
      return { steps: [step], acceptLabel: msg('Run'), outcome: msg('Registered') };
    },
  };
}
