// What is asked of a device's ssu, and how its answers are read.
import { parseQtSettings } from '../../text/ini.ts';
import { sh } from '../../text/shell-quote.ts';
import type { AnswersTo } from '../answer.ts';
import { redact } from '../../text/redact.ts';
import { choicesIn, type Choices, MODE_BITS, SsuConfig } from './config.ts';

/** It holds the device's private key and the Store's password. */
export const SSU_SETTINGS = '/etc/ssu/ssu.ini';

/** Prints the headings, a few harmless keys and the user's own lists, less any secret variable. */
const SETTINGS_FILTER = [
  String.raw`/^\[/{h;p;d;}`,
  'G',
  String.raw`/^(release|flavour|domain|brand|arch|deviceMode) *=.*\n\[General\]/P`,
  String.raw`/\n\[repository-urls\]/P`,
  '/^[^=]*([Pp]ass|[Ss]ecret|[Tt]oken|[Kk]ey)/d',
  String.raw`/\n\[(repository-url|global)-variables\]/P`,
];

/** Neither the secrets nor the IMEI leave the device. `ssu re -s` would set the release to "-s". */
export const SSU_SCRIPTS = {
  status: sh`ssu s | sed -e '/^Device UID:/d' -e '/^Global variables:/,$d'`,
  list: sh`ssu lr`,
  mode: sh`ssu m`,
  settings: sh`sed -nE ${SETTINGS_FILTER.flatMap((command) => ['-e', command])} ${SSU_SETTINGS}`,
  repos: sh`grep -viE '^[^=]*(password|secret|token)[^=]*=' /var/cache/ssu/repos.ini`,
  features: sh`cat /var/cache/ssu/features.ini`,
  board: sh`cat /var/cache/ssu/board-mappings.ini`,
};

export interface Repository {
  readonly name: string;
  /** As ssu expands it. */
  readonly url: string;
  readonly template: string | undefined;
  readonly isEnabled: boolean;
  /** The user added it, and so can remove it. */
  readonly isUsers: boolean;
}

export interface SsuState extends Choices {
  readonly isRegistered: boolean;
  readonly modelTitle: string;
  readonly brand: string;
  readonly mode: number;
  readonly repositories: readonly Repository[];
  readonly config: SsuConfig;
  readonly isReadOnly: boolean;
}

type Answers = AnswersTo<typeof SSU_SCRIPTS>;

/** Throws a sentence if ssu gave no status. */
export function parseSsuState(answers: Answers): SsuState {
  const field = (name: string): string | undefined =>
    new RegExp(`^${name}: ?(.*)$`, 'm').exec(answers.status.text)?.[1]?.trim();
  const registration = field('Device registration status');
  if (registration === undefined)
    throw new Error(`ssu gave no status. ${redact(answers.status.text.trim())}`);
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
  const template = (name: string): string | undefined => {
    const found = config.template(name);
    return found && redact(found);
  };
  return {
    ...choices,
    config,
    modelTitle,
    isRegistered: registration === 'registered',
    brand: field('Brand')?.replace('N/A', '') ?? '',
    mode: Number(/^Device mode is: (\d+)/m.exec(answers.mode.text)?.[1] ?? MODE_BITS.ReleaseMode),
    isReadOnly: answers.list.text.includes('does not seem to be writable'),
    repositories: parseRepositories(answers.list.text).map((listed) => ({
      ...listed,
      template: template(listed.name),
      isUsers: listed.isUsers || files.settings.find('repository-urls', listed.name) !== undefined,
    })),
  };
}

/** `Title (model / designation)`. The first and the last may have brackets of their own. */
function parseModel(text: string): Pick<SsuState, 'modelTitle' | 'model'> {
  const slash = text.lastIndexOf(' / ');
  const bracket = slash < 0 ? -1 : text.lastIndexOf(' (', slash);
  if (bracket < 0) return { modelTitle: '', model: '' };
  return { modelTitle: text.slice(0, bracket), model: text.slice(bracket + 2, slash) };
}

/** Reads `ssu lr`, past any warnings. */
export function parseRepositories(text: string): Omit<Repository, 'template'>[] {
  const found = new Map<string, Omit<Repository, 'template'>>();
  let [isEnabled, isUsers] = [false, false];
  for (const line of text.split('\n')) {
    const [, padded, url = ''] = /^ - (.+?)\.\.\.(?: (.*))?$/s.exec(line) ?? [];
    const name = padded?.trimEnd();
    if (/^(En|Dis)abled repositories/.test(line)) {
      isEnabled = line.startsWith('Enabled');
      isUsers = isEnabled && line.includes('(user)');
    } else if (name && !found.has(name)) {
      // One that the adaptation turns off and the user turns on is listed twice.
      found.set(name, { name, url: redact(url.trim()), isEnabled, isUsers });
    }
  }
  return [...found.values()].sort((a, b) => (a.name < b.name ? -1 : 1));
}

/** ssu's own words for why it did nothing. It exits with 0 after most of them. */
export function refusalIn(output: string): string | undefined {
  const refusal =
    /^(?:Repository already added|Repository not defined|Cannot override system|Cannot remove default|Invalid parameters|Unknown mode|Device is not registered|You're not root).*|Last operation failed:\s*.*/m.exec(
      output,
    )?.[0];
  return refusal && redact(refusal.replace(/\s+/g, ' '));
}
