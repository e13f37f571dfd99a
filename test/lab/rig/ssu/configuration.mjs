// What ssu makes of its files: the device, its repositories and their addresses.
import { QtSettings } from './qt-settings.mjs';

export const FILES = {
  settings: '/etc/ssu/ssu.ini',
  defaults: '/usr/share/ssu/ssu-defaults.ini',
  repos: '/var/cache/ssu/repos.ini',
  features: '/var/cache/ssu/features.ini',
  board: '/var/cache/ssu/board-mappings.ini',
};
export const MODES = {
  DisableRepoManager: 1,
  RndMode: 2,
  ReleaseMode: 4,
  LenientMode: 8,
  UpdateMode: 16,
  AppInstallMode: 32,
};
const MAX_ROUNDS = 1024;

export class Configuration {
  /** `texts` has the keys of `FILES`. */
  constructor(texts) {
    for (const kind of Object.keys(FILES)) this[kind] = new QtSettings(texts[kind]);
  }

  get(key) {
    return this.settings.text('General', key) ?? '';
  }

  list(key) {
    return this.settings.list('General', key);
  }

  set(key, ...items) {
    this.settings.set('General', key, ...items);
  }

  get mode() {
    return Number(this.get('deviceMode') || MODES.ReleaseMode);
  }

  isIn(...modes) {
    return modes.some((name) => this.mode & MODES[name]);
  }

  get isFrozen() {
    return this.isIn('UpdateMode', 'AppInstallMode');
  }

  get isRegistered() {
    const has = (key) => this.list(key).length > 0;
    return has('privateKey') && has('certificate') && this.get('registered') === 'true';
  }

  get flavour() {
    return this.get('flavour') || 'release';
  }

  get domain() {
    return this.get('domain').replaceAll(':', '-');
  }

  set domain(name) {
    this.set('domain', name.replaceAll('-', ':'));
  }

  /** Of ssu's ways to know a model, this has only the last: by the architecture. */
  get model() {
    const isIt = (name) => this.board.text('arch.equals', name) === this.get('arch');
    return this.board.keys('arch.equals').find(isIt) ?? 'UNKNOWN';
  }

  get variant() {
    return this.board.text('variants', this.model) ?? this.model;
  }

  get line() {
    return this.isIn('RndMode') ? 'rnd' : 'release';
  }

  get offByBoard() {
    return this.board.list(this.variant, 'disabled-repos');
  }

  /** Every repository that the system defines, in use or not. */
  get defined() {
    return [...this.#ofBoard(), ...this.repos.keys(this.line), ...this.#ofFeatures()];
  }

  /** The system's repositories that nobody has to add. */
  get builtIn() {
    const wanted = [...this.#ofBoard(), ...this.repos.list('default-repos', this.line)];
    return [...wanted.filter((name) => !this.offByBoard.includes(name)), ...this.#ofFeatures()];
  }

  /** The user's own, and the system's that were added, as far as the mode lets them count. */
  get added() {
    const enabled = this.list('enabled-repos');
    if (!this.isFrozen) return [...this.settings.keys('repository-urls'), ...enabled];
    return enabled.filter((name) => name === 'store' && this.isIn('AppInstallMode'));
  }

  unlessDisabled(names) {
    const disabled = this.isFrozen ? [] : this.list('disabled-repos');
    return [...new Set(names)].filter((name) => !disabled.includes(name)).sort();
  }

  address(listedName) {
    const name = listedName.replace(/-debuginfo$/, '');
    const key = /^adaptation\d*$/.test(name) ? 'adaptation' : name;
    const flavours = this.isIn('RndMode') ? [`${this.flavour}-flavour`] : [];
    const first = (file, sections) =>
      sections.map((section) => file.text(section, key)).find((text) => text !== undefined);
    const template =
      first(this.features, [`repositories-${this.line}`, 'repositories']) ||
      first(this.repos, [...flavours, this.line, 'all']) ||
      first(this.settings, ['repository-urls']);
    return resolve(template ?? '', this.#variables(name, name !== listedName));
  }

  #ofBoard() {
    const listed = (key) => this.board.list(this.variant, key);
    return [
      ...listed('adaptation-repos').map((_, at) => `adaptation${at}`),
      ...listed('repos'),
      ...listed(`repos-${this.line}`),
    ];
  }

  #ofFeatures() {
    return ['', `-${this.line}`].flatMap((end) => this.features.keys(`repositories${end}`));
  }

  #variables(name, isDebug) {
    const { settings, repos, board, flavour, variant } = this;
    const release = this.get('release');
    const [releaseMajor, releaseMinor = ''] = release.split('.');
    return {
      arch: this.get('arch'),
      debugSplit: isDebug ? 'debug' : 'packages',
      ...variablesIn(settings, 'repository-url-variables'),
      ...variablesIn(settings, 'global-variables'),
      ...(this.isIn('RndMode') && {
        flavour,
        flavourName: flavour,
        flavourPattern: repos.text(`${flavour}-flavour`, 'flavour-pattern') ?? '',
        ...variablesIn(repos, `${flavour}-flavour`),
      }),
      release,
      releaseMajor,
      releaseMinor,
      releaseMajorMinor: release.split('.').slice(0, 2).join('.'),
      deviceFamily: board.text(variant, 'family') ?? variant,
      deviceModel: this.model,
      deviceVariant: variant,
      ...this.#adaptationVariables(name),
      ssuDomain: this.get('domain'),
      brand: this.get('brand'),
      ...variablesIn(repos, `${this.get('domain')}-domain`),
    };
  }

  #adaptationVariables(name) {
    const { board, variant } = this;
    const adaptations = board.list(variant, 'adaptation-repos');
    const [, index] = /^adaptation(\d*)$/.exec(name) ?? [];
    if (index === undefined || adaptations.length === 0) return {};
    const adaptation = adaptations[Number(index)] ?? adaptations[0];
    const sections = [...board.list(variant, 'variables'), adaptation].map(withPrefix);
    return Object.assign({ adaptation }, ...sections.map((each) => variablesIn(board, each)));
  }
}

const withPrefix = (name) => name.replace(/^(var-)?/, 'var-');

export function variablesIn(file, section) {
  const read = (name) => {
    const hidden = ['variables', 'local', ...file.list(name, 'local')];
    const own = file.keys(name).filter((key) => !key.startsWith('_') && !hidden.includes(key));
    return Object.assign(
      {},
      ...file.list(name, 'variables').map((included) => read(withPrefix(included))),
      ...own.map((key) => ({ [key]: file.text(name, key) })),
    );
  };
  const fallback = section.replace(/^var-|^[^-]*/, (start) =>
    start === 'var-' ? 'var-default-' : 'default',
  );
  return { ...read(fallback), ...read(section) };
}

function resolve(template, variables) {
  const valueOf = (_, name, operator, rest) => {
    const value = Object.hasOwn(variables, name) ? variables[name] : '';
    if (operator === '=') {
      const [wanted, answers = wanted] = rest.split(/\?(.*)/s);
      const [yes, no = yes] = answers.split(/\|(.*)/s);
      return name === wanted ? yes : no;
    }
    return operator === (value ? '+' : '-') ? rest : value;
  };
  const variable = /%\(([^%):]*)(?::([^%)]?)([^%)]*))?\)/g;
  let text = template;
  for (let round = 0; round < MAX_ROUNDS; round++) {
    if (text.search(variable) < 0) return text;
    text = text.replace(variable, valueOf);
  }
  return 'maximum-recursion-level-reached';
}
