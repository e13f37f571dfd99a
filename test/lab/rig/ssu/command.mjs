// Stands in for the command ssu with its daemon. ssu.test.ts holds it to recordings of the real ones.
import { Configuration, MODES, variablesIn } from './configuration.mjs';

export const IMEI = '490154203237518';
export const RND_ACCOUNT = { user: 'tester', password: 'rnd $(secret) word' };

const HAS_SCHEME = /^[a-z]*:\/\//i;
const CREDENTIALS_MS = 30 * 60_000;
const HTTP_ERRORS = { 403: 'Forbidden', 500: 'Internal Server Error' };

/** The status that the RnD server answers with. */
const labServer = ({ method, user, password }) =>
  method === 'GET' || (user === RND_ACCOUNT.user && password === RND_ACCOUNT.password) ? 200 : 401;

/**
 * Runs one command on the texts of ssu's files. `mayWrite` says whether the caller may write ssu.ini
 * (`file`) and its `folder`. The result has `settings`, the new text of ssu.ini, if that is replaced.
 */
export function runSsu(texts, [verb, ...words], { stdin = '', mayWrite, server = labServer }) {
  const config = new Configuration(texts);
  const result = { stdout: '', stderr: '', exit: 0 };
  // Qt replaces the file with a new one, and ssu does not notice if that fails.
  let canSave = mayWrite.file && mayWrite.folder;
  const run = {
    config,
    stdin,
    server,
    write: (text) => void (result.stdout += text),
    say: (...lines) => run.write(lines.map((line) => `${line}\n`).join('')),
    /** The status stays 0. */
    refuse: (line) => void (result.stderr += `${line}\n`),
    fail: () => void (result.exit = 1),
    /** The daemon is root, whoever asks it. */
    inDaemon(change) {
      canSave = true;
      change();
    },
  };
  if (!mayWrite.file)
    run.refuse('WARNING: ssu.ini does not seem to be writable. Setting values might not work.');
  const command = Object.hasOwn(COMMANDS, verb) && COMMANDS[verb];
  // A parameter with no default is a word that the command needs.
  if (command && words.length >= command.length - 1) command(run, ...words);
  else {
    run.refuse('\nUsage: ssu <command> [-command-options] [arguments]');
    run.fail();
  }
  if (canSave && config.settings.isChanged) result.settings = String(config.settings);
  return result;
}

/** After each change to the repositories, the daemon disables those that have no address. */
function update({ config, inDaemon }, change = () => {}) {
  inDaemon(change);
  if (config.isIn('DisableRepoManager')) return;
  for (const name of config.unlessDisabled([...config.builtIn, ...config.added]))
    if (!config.address(name)) include(config, 'disabled-repos', name);
}

const include = (config, key, name) => config.set(key, ...new Set([...config.list(key), name]));
const exclude = (config, key, name) =>
  config.set(key, ...config.list(key).filter((each) => each !== name));
const setRnd = (config, isOn) =>
  config.set('deviceMode', (config.mode & ~MODES.RndMode) | (isOn ? MODES.RndMode : 0));
const pairs = (values) => Object.entries(values).map(([key, value]) => `${key}=${value}`);
const modeText = (mode) =>
  `${mode} (${Object.keys(MODES)
    .filter((name) => mode & MODES[name])
    .join(' | ')})`;

/** With -s, it is the value alone. */
const tell = ({ write }, flag, label, value) => write(flag ? value : `${label}: ${value}\n`);

function status({ config, say }) {
  const { board, model, variant, flavour } = config;
  const title = (key) => board.text(model, key) ?? board.text(variant, key) ?? model;
  const release = config.get('release');
  const variables = pairs(variablesIn(config.settings, 'global-variables'));
  say(
    `Device registration status: ${config.isRegistered ? '' : 'not '}registered`,
    `Device model: ${title('prettyModel')} (${model} / ${title('deviceDesignation')})`,
    ...(variant === model ? [] : [`Device variant: ${variant}`]),
    `Device UID: ${IMEI}`,
    config.isIn('RndMode') ? `Release (rnd): ${release} (${flavour})` : `Release: ${release}`,
    `Domain: ${config.domain}`,
    `Brand: ${config.get('brand') || 'N/A'}`,
    ...(variables.length > 0 ? ['Global variables: ', ...variables] : []),
  );
}

function listRepositories({ config, say }) {
  const groups = {
    'Enabled repositories (global)': config.unlessDisabled(config.builtIn),
    '\nEnabled repositories (user)': config.unlessDisabled(config.added),
    '\nDisabled repositories (global, might be overridden by user config)': config.offByBoard,
    '\nDisabled repositories (user)': config.list('disabled-repos'),
  };
  for (const [heading, names] of Object.entries(groups)) {
    const width = Math.max(...names.map(({ length }) => length));
    const rows = names.map((name) => ` - ${name.padEnd(width)} ... ${config.address(name)}`);
    if (rows.length > 0) say(`${heading}: `, ...rows);
  }
}

function addRepository(run, first, second = undefined) {
  const { config, refuse } = run;
  const [name, url] = second && HAS_SCHEME.test(first) ? [second, first] : [first, second];
  const isDefined = config.defined.includes(name);
  if (url && !HAS_SCHEME.test(url)) refuse("Invalid parameters for 'ssu ar': URL required.");
  else if (url && isDefined) refuse(`Cannot override system repository: ${name}`);
  else if (!url && !isDefined) refuse(`Repository not defined: ${name}`);
  else if ([...config.builtIn, ...config.added].includes(name))
    refuse(`Repository already added: ${name}`);
  else
    update(run, () => {
      if (config.isFrozen) return;
      if (url) config.settings.set('repository-urls', name, url);
      else include(config, 'enabled-repos', name);
    });
}

function removeRepository(run, name) {
  const { config } = run;
  if (config.builtIn.includes(name) && !config.isIn('DisableRepoManager'))
    return run.refuse(`Cannot remove default repository: ${name}`);
  update(run, () => {
    if (config.isFrozen) return;
    config.settings.set('repository-urls', name);
    for (const key of ['enabled-repos', 'disabled-repos']) exclude(config, key, name);
  });
}

function release(run, ...words) {
  const { config, say } = run;
  const isRnd = words[0] === '-r';
  const [name] = words.slice(Number(isRnd));
  const [what, old] = [isRnd ? 'release (RnD)' : 'release', config.get('release')];
  if (name === undefined) return say(`Device ${what} is currently: ${old}`);
  say(`Changing ${what} from ${old} to ${name}`);
  say(`Your device is now in ${isRnd ? 'RnD' : 'release'} mode!`);
  update(run, () => {
    setRnd(config, isRnd);
    config.set('release', name);
  });
}

function flavour(run, name = '') {
  const { config } = run;
  if (!name || name === '-s') return tell(run, name, 'Device flavour is currently', config.flavour);
  run.say(`Changing flavour from ${config.flavour} to ${name}`);
  update(run, () => {
    setRnd(config, true);
    config.set('flavour', name);
  });
}

function domain(run, name = '') {
  const { config, say } = run;
  if (!name || name === '-s') return tell(run, name, 'Device domain is currently', config.domain);
  const section = `${config.get('domain')}-domain`;
  if (name === '-c')
    return say(...config.repos.keys(section).map((k) => `${k}: ${config.repos.text(section, k)}`));
  say(`Changing domain from ${config.domain} to ${name}`);
  config.domain = name;
}

function mode(run, ...words) {
  const { config, say } = run;
  if (words[0] === '-s') return run.write(config.mode);
  if (words.length === 0) {
    say(`Device mode is: ${modeText(config.mode)}`);
    if (config.isIn('RndMode') && config.isIn('ReleaseMode'))
      say('Both Release and RnD mode set, device is in RnD mode');
    return;
  }
  const isNumber = /^\d+$/.test(words[0]);
  const unknown = !isNumber && words.find((word) => !Object.hasOwn(MODES, word));
  if (unknown) return say(`Unknown mode: ${unknown}`);
  const wanted = isNumber ? Number(words[0]) : words.reduce((all, word) => all | MODES[word], 0);
  say(`Setting device mode from ${modeText(config.mode)} to ${modeText(wanted)}`);
  update(run, () => config.set('deviceMode', wanted));
}

function variable({ config, say }, ...words) {
  const [section, heading, name, ...value] =
    words[0] === '-r'
      ? ['repository-url-variables', 'Repository specific', ...words.slice(1)]
      : ['global-variables', 'Global', ...words];
  if (name) config.settings.set(section, name, ...value);
  else say(`${heading} variables:\n`, ...pairs(variablesIn(config.settings, section)));
}

/** Says why, if the server refuses. */
function isAccepted({ config, server, say, fail }, key, request) {
  const url = config.address(key).replace('%1', IMEI);
  const answer = server({ ...request, url });
  if (answer === 200) return true;
  const error = `Error transferring ${url} - server replied: ${HTTP_ERRORS[answer]}`;
  say('Last operation failed: ', answer === 401 ? 'Host requires authentication' : error);
  fail();
  return false;
}

function register(run) {
  const { config, say } = run;
  const [account, password] = run.stdin.split('\n');
  const [user, newDomain] = account.split('@');
  say('Username: WARNING: Unable to disable echo on your terminal, password will echo!');
  say('Password: ');
  const body = `protocolVersion=1&deviceModel=${config.model}&domain=${newDomain ?? config.domain}`;
  if (!isAccepted(run, 'register-url', { method: 'POST', body, user, password })) return;
  run.inDaemon(() => {
    if (newDomain) config.domain = newDomain;
    config.set('certificate', 'the-lab-certificate');
    config.set('privateKey', 'the-lab-private-key');
    config.set('registered', true);
  });
  say('Operation successful');
}

function updateCredentials(run, flag = '') {
  const { config, say } = run;
  if (!config.isRegistered) return say("Device is not registered, can't update credentials");
  const isFresh = Date.now() - Date.parse(config.get('lastCredentialsUpdate')) < CREDENTIALS_MS;
  if (flag === '-f' || !isFresh) {
    if (!isAccepted(run, 'credentials-url', { method: 'GET', body: '' })) return;
    config.set('credentialScopes', 'example');
    config.set('lastCredentialsUpdate', new Date().toISOString());
    config.settings.set('credentials-example', 'username', 'u');
    config.settings.set('credentials-example', 'password', 'the-lab-store-password');
  }
  say('Operation successful (direct)');
}

function unregister({ config, inDaemon, say }) {
  const version = config.defaults.text('General', 'configVersion');
  inDaemon(() => {
    for (const key of ['certificate', 'privateKey']) config.set(key, '');
    config.set('registered', false);
    config.set('domain', ...config.defaults.list(version, 'domain'));
  });
  say('Unregistered');
}

const COMMANDS = {
  s: status,
  lr: listRepositories,
  ar: addRepository,
  rr: removeRepository,
  er: (run, name) => update(run, () => exclude(run.config, 'disabled-repos', name)),
  dr: (run, name) => update(run, () => include(run.config, 'disabled-repos', name)),
  ur: (run) => update(run),
  re: release,
  fl: flavour,
  do: domain,
  m: mode,
  mo: (run, flag = '') => tell(run, flag, 'Device model is', run.config.model),
  b: (run, flag = '') => tell(run, flag, 'Device brand is', run.config.get('brand')),
  set: variable,
  r: register,
  up: updateCredentials,
  unr: unregister,
};
