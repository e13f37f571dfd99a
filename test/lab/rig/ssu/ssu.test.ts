import { describe, expect, it } from 'vitest';
import { lacksSharedData } from '../../../support/shared-data.mjs';
import { labSsuFiles, readRecording, RECORDINGS } from '../../../support/ssu-files.ts';
import { RND_ACCOUNT, runSsu } from './command.mjs';

const AS_ROOT = { file: true, folder: true };

describe.skipIf(lacksSharedData('holding the stand-in for ssu to the real one'))(
  'the stand-in for ssu',
  () => {
    const USERS = {
      'user-unwritable-file': { file: false, folder: false },
      'user-unwritable-folder': { file: true, folder: false },
    };
    const wordsOf = (command) =>
      Array.from(command.matchAll(/'([^']*)'|\S+/g), ([word, quoted]) => quoted ?? word).slice(1);
    // The real one says why it failed once or twice, by chance.
    const once = (stdout) => stdout.replace(/(Last operation failed: \n.*\n)\1/, '$1');
    // The help is ssu's own text, of which the stand-in has one line.
    const withoutHelp = (stderr) => stderr.replace(/^(\nUsage: .*\n)[^]*/, '$1');
    const withoutSecrets = (text) =>
      text.replace(
        /^(certificate|privateKey|password|lastCredentialsUpdate)=.+/gm,
        '$1=(left out)',
      );

    it.each(RECORDINGS)('prints, asks and saves what the real one did in %s.json', (name) => {
      const { files, steps } = readRecording(name);
      const mayWrite = { ...(USERS[name] ?? AS_ROOT) };
      expect(steps.length).toBeGreaterThan(2);
      for (const { command, stdin, stdout, stderr, exit, requests = [], after } of steps) {
        const asked = [];
        const server = ({ method, url, body }) =>
          requests[asked.push({ method, path: new URL(url).pathname, body }) - 1].answered;
        const { settings, ...got } = runSsu(files, wordsOf(command), { stdin, mayWrite, server });
        files.settings = settings ?? files.settings;
        // The daemon's new file is root's alone, unless the folder gives it a group.
        if (settings && !mayWrite.folder) mayWrite.file = false;
        expect({ ...got, asked, after: withoutSecrets(files.settings) }, command).toEqual({
          stdout: once(stdout),
          stderr: withoutHelp(stderr),
          exit,
          asked: requests.map(({ method, path, body }) => ({ method, path, body })),
          after,
        });
      }
    });
  },
);

describe('the lab’s ssu', () => {
  function start({ more = '', mayWrite = AS_ROOT } = {}) {
    const files = labSsuFiles();
    files.settings += more;
    const ssu = (line, stdin) => {
      const result = runSsu(files, line.split(' '), { stdin, mayWrite });
      files.settings = result.settings ?? files.settings;
      return `${result.stderr}${result.stdout}${result.exit ? `[${result.exit}]` : ''}`;
    };
    /** The names under each of the list's headings. */
    const groups = () =>
      ssu('lr')
        .split('\n\n')
        .map((group) => group.replace(/ repositories|, might.*config| +\.\.\. .*|\s+-|\n$/g, ''));
    const address = (name) => new RegExp(`^ - ${name} +\\.\\.\\. (.*)`, 'm').exec(ssu('lr'))[1];
    return { files, ssu, groups, address };
  }

  it('lists the store under the user’s, and what the board disables apart', () => {
    expect(start().ssu('lr').split('\n')).toEqual([
      'Enabled repositories (global): ',
      ' - apps   ... https://releases.example.org/5.0.0.71/apps/i486/',
      ' - system ... https://releases.example.org/5.0.0.71/system/i486/packages/',
      '',
      'Enabled repositories (user): ',
      ' - store ... https://store.example.org/lab/i486/',
      '',
      'Disabled repositories (global, might be overridden by user config): ',
      ' - extras ... https://releases.example.org/5.0.0.71/extras/i486/',
      '',
    ]);
  });

  it.each([
    ['ar apps https://x/', 'Cannot override system repository: apps\n'],
    ['ar store https://x/', 'Cannot override system repository: store\n'],
    ['ar store', 'Repository already added: store\n'],
    ['ar own', 'Repository not defined: own\n'],
    ['ar own x.example', "Invalid parameters for 'ssu ar': URL required.\n"],
    ['rr apps', 'Cannot remove default repository: apps\n'],
    ['m Calm', 'Unknown mode: Calm\n'],
    ['up -f', "Device is not registered, can't update credentials\n"],
    ['rr', '\nUsage: ssu <command> [-command-options] [arguments]\n[1]'],
  ])('refuses “%s”, and changes nothing', (line, words) => {
    const { ssu, files } = start();
    expect([ssu(line), files]).toEqual([words, labSsuFiles()]);
  });

  it.each(['store', 'extras'])('brings %s in by ar alone, and not by er', (name) => {
    const { ssu, groups } = start();
    ssu('rr store');
    ssu(`er ${name}`);
    expect(groups()).toEqual(['Enabled (global): apps system', 'Disabled (global): extras']);
    ssu(`ar ${name}`);
    expect(groups()[1]).toBe(`Enabled (user): ${name}`);
  });

  it.each([
    ['UpdateMode', []],
    ['AppInstallMode', ['Enabled (user): store']],
  ])('in %s adds and removes nothing, and keeps a switch for later', (mode, added) => {
    const { ssu, groups } = start();
    for (const line of ['ar own https://x/', `m ${mode}`, 'ar new https://y/', 'rr own', 'dr apps'])
      ssu(line);
    const disabled = ['Disabled (global): extras', 'Disabled (user): apps'];
    expect(groups()).toEqual(['Enabled (global): apps system', ...added, ...disabled]);
    ssu('m 4');
    expect(groups()).toEqual([
      'Enabled (global): system',
      'Enabled (user): own store',
      ...disabled,
    ]);
  });

  it('turns RnD mode on with a flavour, and off with a release, beside the other modes', () => {
    const { ssu, address } = start();
    ssu('fl devel');
    expect(ssu('m -s')).toBe('6');
    expect(address('system')).toBe('https://rnd.example.org/devel/5.0.0.71/system/i486/');
    ssu('re -s');
    expect(ssu('m') + ssu('re')).toBe(
      'Device mode is: 4 (ReleaseMode)\nDevice release is currently: -s\n',
    );
  });

  it.each([
    [{ file: true, folder: true }, 'my-team'],
    [{ file: true, folder: false }, 'lab'],
  ])('with the right to write %j has the domain %s, and any release', (mayWrite, domain) => {
    const { ssu } = start({ mayWrite });
    expect(ssu('do my-team')).toBe('Changing domain from lab to my-team\n');
    ssu('re 5.1');
    expect(ssu('s')).toContain(`Release: 5.1\nDomain: ${domain}\n`);
  });

  it('warns whoever cannot write its settings', () => {
    expect(start({ mayWrite: { file: false } }).ssu('ur')).toMatch(/^WARNING: ssu.ini does not/);
  });

  it('takes a debuginfo repository’s address from another, or disables it', () => {
    const { ssu, groups, address } = start();
    ssu('ar system-debuginfo https://x/');
    ssu('ar own-debuginfo https://x/');
    expect(address('system-debuginfo')).toMatch(/system\/i486\/debug\/$/);
    expect(groups().at(-1)).toBe('Disabled (user): own-debuginfo');
  });

  it('saves names and addresses as Qt does', () => {
    const { ssu, files, address } = start();
    ssu('ar c++ https://x/äb,c');
    expect(files.settings).toContain('\n[repository-urls]\nc%2B%2B="https://x/\\xe4\\x62,c"\n');
    expect(address('c\\+\\+')).toBe('https://x/äb,c');
  });

  it.each([
    ['%(deviceFamily)/%(releaseMajorMinor)/%(flavour)', 'lab/5.0/'],
    ['%(no:-a)%(arch:-b)%(no:+c)%(arch:+d)', 'ai486d'],
    ['%(%(arch):=i486?y|n)%(arch:=i486?y|n)', 'yn'],
    ['<%(list)|%(spaced)|%(included)|%(_own)>', '<| a |yes|>'],
    ['%(loop)', 'maximum-recursion-level-reached'],
  ])('expands %s to %s', (template, expanded) => {
    const more = `[repository-urls]\nown="${template}"\n[var-more]\nincluded=yes
      [global-variables]\nlist=a, b\nspaced=" a "\nvariables=more\n_own=1\nloop=%(loop)\n`;
    expect(start({ more }).address('own')).toBe(expanded);
  });

  it('registers in a domain with the right password, and leaves it on unregistering', () => {
    const { ssu } = start();
    const status = () => ssu('s').match(/(?<=status: |Domain: ).*/g);
    expect(ssu('r', 'tester@team\nwrong\n')).toMatch(/Host requires authentication\n\[1\]$/);
    expect(status()).toEqual(['not registered', 'lab']);
    ssu('r', `tester@team\n${RND_ACCOUNT.password}\n`);
    expect(status()).toEqual(['registered', 'team']);
    expect(ssu('up -f')).toBe('Operation successful (direct)\n');
    ssu('unr');
    expect(status()).toEqual(['not registered', 'lab']);
  });
});
