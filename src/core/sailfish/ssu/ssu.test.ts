import { generateKeyPairSync } from 'node:crypto';
import { rootCertificates } from 'node:tls';
import { describe, expect, it } from 'vitest';
import { parseQtSettings } from '../../text/ini.ts';
import { refusalIn } from './cli.ts';
import { checkSsuFile } from './check.ts';
import { groupSsuFiles, SsuConfig, ssuKindOf } from './config.ts';
import { buildRequest, checkResponse } from './rnd.ts';
import { expand } from './variables.ts';

describe('variables', () => {
  const variables = new Map([
    ['arch', 'i486'],
    ['empty', ''],
    ['inner', '%(arch)'],
    ['loop', '%(loop)%(loop)'],
  ]);

  it.each([
    ['a/%(arch)/%(nothing)/b', 'a/i486//b'],
    ['%(inner)', 'i486'],
    ['%(empty:-d) %(arch:-d)', 'd i486'],
    ['%(empty:+a) %(arch:+a)', ' a'],
    ['%(%(arch):=i486?yes|no) %(%(arch):=arm?yes|no)', 'yes no'],
    ['%(arch:=i486?yes|no)', 'no'],
    ['%(arch:?x)', 'i486'],
    ['%(empty:-a%20b)', '%(empty:-a%20b)'],
    ['%(loop)', undefined],
  ])('expand %s to %j', (template, text) => expect(expand(template, variables).text).toBe(text));

  it('come from the user, the release, the adaptation and the domain, and the last wins', () => {
    const files = groupSsuFiles(
      [
        '[global-variables]\nhost=users\npassword=hunter2',
        '[release]\nadaptation=https://%(host)/%(releaseMajorMinor)/%(adaptation)/%(chip)/%(_own)%(password)\n[rnd]\nadaptation=%(flavour)\n[a:b-domain]\nhost=domains\n_own=x',
        '[phone]\nadaptation-repos=hw\n[var-hw]\nchip=c1',
      ].map((text, name) => ({ name: String(name), ini: parseQtSettings(text) })),
    );
    const choices = {
      release: '5.0.0.71',
      arch: 'i486',
      flavour: 'devel',
      domain: 'a-b',
      model: 'phone',
      isRnd: false,
    };
    const url = (config) => config.expand(config.template('adaptation0'), 'adaptation0').text;
    expect(url(new SsuConfig(files, choices))).toBe('https://domains/5.0/hw/c1/HIDDEN');
    expect(url(new SsuConfig(files, { ...choices, isRnd: true }))).toBe('devel');
  });
});

it('takes ssu.ini for the settings though it has sections of variables, and misses one that it names', () => {
  const ini = parseQtSettings('[global-variables]\nvariables=here, gone\n[var-here]\na=1\n');
  expect(ssuKindOf(ini)).toBe('settings');
  expect(checkSsuFile(ini)).toMatchObject([
    { line: 2, message: '[var-gone] is not in this file, and ssu looks in no other.' },
  ]);
  expect(ssuKindOf(parseQtSettings('[var-here]\na=1\n'))).toBe('board');
});

describe('the command', () => {
  it('has its refusals found', () => {
    expect(refusalIn('WARNING: x\nRepository already added: own')).toBe(
      'Repository already added: own',
    );
    expect(refusalIn('Changing release from 1 to 2')).toBeUndefined();
  });
});

describe('the RnD protocol', () => {
  const key = (type, more = {}) =>
    generateKeyPairSync(type, { modulusLength: 1024, namedCurve: 'P-256' }).privateKey.export({
      type: 'pkcs8',
      format: 'pem',
      ...more,
    });
  const response = (action, body, version = 1) =>
    `<?xml version="1.0"?>\n<response><action>${action}</action><deviceId>1</deviceId>\n<protocolVersion>${version}</protocolVersion>${body}</response>`;
  const registration = (pem) =>
    response(
      'register',
      `<certificate>${rootCertificates[0]}</certificate><privateKey>${pem}</privateKey>`,
    );
  const credentials =
    '<credentials scope="store"><username>u</username><password>hunter2</password></credentials>';

  it('has both requests built, with outside text as text', () => {
    const settings = {
      url: 'https://h.example/d/%1/r.xml',
      user: "o'x@a&b",
      model: 'm 1',
      domain: 'other',
    };
    expect(buildRequest('register', settings).curl).toBe(
      `curl --user 'o'\\''x' --data 'protocolVersion=1&deviceModel=m%201&domain=a%26b' https://h.example/d/"$uid"/r.xml`,
    );
    expect(buildRequest('credentials', settings).http).toBe(
      'GET /d/DEVICE-ID/r.xml HTTP/1.1\nHost: h.example',
    );
    expect(() => buildRequest('register', { ...settings, url: 'javascript:%1' })).toThrow(
      'Give an https address',
    );
  });

  it.each([
    ['a registration', registration(key('rsa')), []],
    [
      'credentials after their headers',
      `HTTP/1.1 200 OK\r\nA: b\r\n\r\n${response('credentials', credentials)}`,
      [],
    ],
    ['another version', response('credentials', credentials, 2), ['protocol-version']],
    [
      'a scope that is missing',
      response('credentials', credentials.replace(' scope="store"', '')),
      ['missing-scope'],
    ],
    ['an unknown action', response('renew', ''), ['unknown-action']],
    [
      'an encrypted key',
      registration(key('rsa', { cipher: 'aes-128-cbc', passphrase: 'p' })),
      ['encrypted-key'],
    ],
    ['a key that is not RSA', registration(key('ec')), ['bad-pem']],
    ['a key that is cut', registration(key('rsa').replace(/\n.{64}\n/, '\n')), ['bad-pem']],
    [
      'a key that is never closed',
      registration(key('rsa')).replace('</privateKey>', '<privateKey>'),
      ['xml-syntax'],
    ],
  ])('has %s judged, and no secret repeated', (_, text, codes) => {
    const verdict = checkResponse(text);
    expect(verdict.diagnostics.map(({ code }) => code)).toEqual(codes);
    expect(JSON.stringify(verdict)).not.toMatch(/hunter2|MII/);
  });
});
