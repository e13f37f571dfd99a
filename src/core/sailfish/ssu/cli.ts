// The commands that read a device's ssu state, and the parser of their output.
import { parseQtSettings } from '../../text/ini.ts';
import { sh } from '../../text/shell-quote.ts';
import type { AnswersTo } from '../answer.ts';
import { redact, SECRET_KEY_ERE } from '../../text/redact.ts';
import { choicesIn, type Choices, HIDDEN_VALUE, listAt, MODE_BITS, SsuConfig } from './config.ts';
import { listRepositories, type Repository } from './repositories.ts';

/** It holds the device's private key and the Store's password. */
export const SSU_SETTINGS = '/etc/ssu/ssu.ini';

/** Hides the value of a key that is named like a secret, but not the heading that `G` appends. */
const HIDE_SECRET = String.raw`s/^(${SECRET_KEY_ERE})=[^\n]*/\1=${HIDDEN_VALUE}/I`;

/** Prints the headings, a few harmless keys, and the user's own repositories and variables. */
const SETTINGS_FILTER = [
  String.raw`/^\[/{h;p;d;}`,
  'G',
  String.raw`/^(release|flavour|domain|brand|arch|deviceMode|(en|dis)abled-repos) *=.*\n\[General\]/P`,
  String.raw`/\n\[repository-urls\]/P`,
  HIDE_SECRET,
  String.raw`/\n\[((repository-url|global)-variables\]|var-)/P`,
];

/** Neither the secrets nor the IMEI leave the device. `ssu re -s` would set the release to "-s". */
export const SSU_SCRIPTS = {
  status: sh`ssu s | sed -e '/^Device UID:/d' -e '/^Global variables:/,$d'`,
  list: sh`ssu lr`,
  mode: sh`ssu m`,
  settings: sh`sed -nE ${SETTINGS_FILTER.flatMap((command) => ['-e', command])} ${SSU_SETTINGS}`,
  repos: sh`sed -E ${HIDE_SECRET} /var/cache/ssu/repos.ini`,
  features: sh`cat /var/cache/ssu/features.ini`,
  board: sh`cat /var/cache/ssu/board-mappings.ini`,
  // ssu saves by replacing the file, and fails silently if the folder is not writable.
  writable: sh`[ -w ${SSU_SETTINGS} ] && [ -w /etc/ssu ]`,
};

export interface SsuState extends Choices {
  readonly isRegistered: boolean;
  readonly modelTitle: string;
  readonly brand: string;
  readonly mode: number;
  readonly repositories: readonly Repository[];
  readonly config: SsuConfig;
  /** The names in `disabled-repos`, which may outlast their repositories. */
  readonly disabled: readonly string[];
  /** The user may call ssu's daemon, which runs as root and makes most changes. */
  readonly reachesDaemon: boolean;
  /** The user may write ssu.ini, which the command itself does for the domain and the credentials. */
  readonly isWritable: boolean;
}

type Answers = AnswersTo<typeof SSU_SCRIPTS>;

/** Throws a sentence if ssu gave no status, or its repositories could not be read. */
export function parseSsuState(answers: Answers): SsuState {
  const field = (name: string): string | undefined =>
    new RegExp(`^${name}: ?(.*)$`, 'm').exec(answers.status.text)?.[1]?.trim();
  const registration = field('Device registration status');
  if (registration === undefined)
    throw new Error(`ssu gave no status. ${redact(answers.status.text.trim())}`);
  const unread = [answers.settings, answers.list].find(({ status }) => status !== 0);
  if (unread)
    throw new Error(`ssu’s repositories could not be read. ${redact(unread.text.trim())}`);
  const ini = (key: keyof Answers): ReturnType<typeof parseQtSettings> =>
    parseQtSettings(answers[key].status === 0 ? answers[key].text : '');
  const files = {
    settings: ini('settings'),
    repos: ini('repos'),
    features: ini('features'),
    board: ini('board'),
  };
  const { modelTitle, model } = parseModel(field('Device model') ?? '');
  const [, rndRelease, rndFlavour] =
    /^(.*) \(([^(]*)\)$/.exec(field('Release \\(rnd\\)') ?? '') ?? [];
  const stored = choicesIn(files);
  const choices: Choices = {
    model,
    arch: stored.arch,
    release: rndRelease ?? field('Release') ?? '',
    flavour: rndFlavour ?? stored.flavour,
    domain: field('Domain') ?? '',
    isRnd: rndRelease !== undefined,
  };
  const config = new SsuConfig(files, choices);
  const added = listAt(files.settings, 'General', 'enabled-repos');
  const disabled = listAt(files.settings, 'General', 'disabled-repos');
  return {
    ...choices,
    config,
    modelTitle,
    isRegistered: registration === 'registered',
    brand: field('Brand')?.replace('N/A', '') ?? '',
    mode: Number(/^Device mode is: (\d+)/m.exec(answers.mode.text)?.[1] ?? MODE_BITS.ReleaseMode),
    disabled,
    reachesDaemon: !answers.status.text.includes('DBus unavailable'),
    isWritable: answers.writable.status === 0,
    repositories: listRepositories(answers.list.text, config, { added, disabled }),
  };
}

/** `Title (model / designation)`. The title and the designation may have brackets of their own. */
function parseModel(text: string): Pick<SsuState, 'modelTitle' | 'model'> {
  const slash = text.lastIndexOf(' / ');
  const bracket = slash < 0 ? -1 : text.lastIndexOf(' (', slash);
  if (bracket < 0) return { modelTitle: '', model: '' };
  return { modelTitle: text.slice(0, bracket), model: text.slice(bracket + 2, slash) };
}

/** ssu's message about why it did nothing. Its exit status is 0 after most of these. */
export function refusalIn(output: string): string | undefined {
  const refusal =
    /^(?:Repository already added|Repository not defined|Cannot override system|Cannot remove default|Invalid parameters|Unknown mode|Device is not registered|You're not root).*|Last operation failed:\s*.*/m.exec(
      output,
    )?.[0];
  return refusal && redact(refusal.replace(/\s+/g, ' '));
}
