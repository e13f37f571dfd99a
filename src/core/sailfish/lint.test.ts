import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { damaged, filled, unlessHung } from '../../../test/support/hostile-input.mjs';
import { applyFix } from '../diagnostics/diagnostic.ts';
import { decodeSource } from '../text/source-file.ts';
import { cleanText } from '../text/source-text.ts';
import { PLAIN_UTF_8 } from '../text/text-format.ts';
import { lintIniFiles } from './lint.ts';
import { mergeSettings, parseConfigFile, SAVED_SETTINGS } from './usb-moded/config-files.ts';
import { pictureOf } from './usb-moded/mode-picture.ts';

const lint = (text, path = 'x.ini') => lintIniFiles([{ path, text, format: PLAIN_UTF_8 }])[0];
const mode = (options, more = '') =>
  `[mode]\nname = m\nmodule = none\n${more}[options]\nidProduct = 0A10\n${options}\n`;

describe('each trap', () => {
  it.each([
    [mode('sysfs_value = rndis, acm.GS0'), 'error space-in-list'],
    [mode('sysfs_value = acm.GS0 '), 'warning trailing-space'],
    [mode('sysfs_value = adb'), 'warning function-instance'],
    [mode('sysfs_value = acm.GS0/port_num=1'), 'error function-attribute'],
    [mode('sysfs_value = acm.GS0', 'network = 1\n'), 'warning network-without-function'],
    [mode('softconnect = 1'), 'note no-effect'],
    [mode('android_extra_sysfs_path3 = /x'), 'note no-effect'],
    [mode('nat = true'), 'error not-a-number'],
    [mode('nat = 1 /* share */'), 'warning inline-comment'],
    [mode('; remark'), 'error ini-syntax'],
    [mode('idproduct = 1'), 'warning unknown-key'],
    [
      mode(
        'android_extra_sysfs_path = /sys/class/android_usb/android/x\nandroid_extra_sysfs_value = 1',
      ),
      'warning android-path',
    ],
    ['[mode]\nname = m\n', 'error missing-key'],
    ['[mode]\nname = m\nmodule = g_ether\n', 'warning module-backend'],
    ['[mode]\nname = m\nmodule = none\n[options]\nsysfs_value = acm.0\n', 'note no-product-id'],
    ['[info]\nname = a.service\nmode = m\n', 'error missing-key'],
    ['[info]\nname = a.service\nmode = m,n\nsystemd = 1\n', 'error several-modes'],
    ['[usbmode]\nwhitelist =\n', 'warning empty-whitelist'],
    ['[usbmode]\nwhitelist = a\nmode = b\n', 'warning not-whitelisted'],
    ['[usbmode]\nmode = charging\n', 'error unknown-mode'],
    ['[usbmode]\nmode_100000 = ask\n', 'warning user-id'],
    ['[soft_connect]\nsoft_connect_path = /x\n', 'note no-effect'],
    ['[network]\nip = 192.168.2\n', 'error bad-address'],
    ['[repository-urls]\na=https://x/a,b\n', 'error comma-in-url'],
    ['[repository-urls]\na=https://x/%(a:-b%20c)\n', 'error unexpanded-variable'],
    ['[repository-urls]\na=https://x/%(arch:=i486?a|b)\n', 'warning literal-comparison'],
    ['[General]\ndeviceMode=20\n', 'warning update-mode'],
    ['[General]\nDeviceMode=4\n', 'warning unknown-key'],
    ['[Repository-URLs]\na=https://x/\n', 'warning unknown-section'],
    ['[mode]\nname =\nmodule = none\n', 'error empty-value'],
    ['[General]\nprivateKey=abc\n', 'warning secret'],
  ])('in %j is the %s, and its fix ends it', (text, expected) => {
    const found = lint(text);
    expect(found.map(({ severity, code }) => `${severity} ${code}`)).toEqual([expected]);
    if (found[0].fix)
      expect(lint(applyFix(text, found[0])).map(({ code }) => code)).not.toContain(found[0].code);
  });

  it('of the old file’s name is told', () => {
    expect(lint('[usbmode]\nmode = ask\n', '/etc/usb-moded/usb-moded.ini')).toMatchObject([
      { code: 'legacy-file' },
    ]);
  });
});

it('reads a file however it was saved, and warns where the daemon could not', async () => {
  const text = `# Päivä\n${mode('nat = yes')}`;
  const codes = async (bytes) =>
    lintIniFiles([{ path: 'x.ini', ...(await decodeSource(Buffer.from(bytes))) }])[0].map(
      ({ line, code }) => `${line} ${code}`,
    );
  for (const bytes of [text, text.replaceAll('\n', '\r\n'), Buffer.from(text, 'latin1')])
    expect(await codes(bytes)).toEqual(['7 not-a-number']);
  for (const bytes of [
    `\ufeff${text}`,
    Buffer.from(`\ufeff${text}`, 'utf16le'),
    text.replaceAll('\n', '\r'),
  ])
    expect(await codes(bytes)).toEqual(['1 file-encoding', '7 not-a-number']);
});

it('merges settings in the daemon’s order, with each value’s origin', () => {
  const files = Object.entries({
    [SAVED_SETTINGS]: '[usbmode]\nmode = saved',
    '/etc/usb-moded/20-b.ini': '[usbmode]\nmode = b\nhide = b',
    '/etc/usb-moded/10-a.ini': '[usbmode]\nhide = a\n[network]\nip = 10.0.0.1',
    '/etc/usb-moded/30-bad.ini': '[usbmode]\nhide = bad\nstray',
    '/etc/usb-moded/usb-moded.ini': '[usbmode]\nhide = legacy',
  }).map(([path, text]) => parseConfigFile(path, text));
  const merged = mergeSettings(files, 'quiet usb_moded_ip=10.9.9.9::10.9.9.1:255.0.0.0');
  const setting = (key) => merged.find((each) => each.key === key);
  expect(setting('mode')).toMatchObject({ value: 'saved', origin: SAVED_SETTINGS });
  expect(setting('hide')).toMatchObject({
    value: 'b',
    overridden: [{ value: 'a', origin: '/etc/usb-moded/10-a.ini' }],
  });
  expect(['ip', 'gateway', 'netmask'].map((key) => setting(key).value)).toEqual([
    '10.9.9.9',
    '10.9.9.1',
    '255.0.0.0',
  ]);
});

it('pictures a mode in the order in which the daemon enters it', () => {
  const service = (name, post) =>
    parseConfigFile(
      `run/${name}.ini`,
      `[info]\nname = ${name}\nmode = m\nsystemd = 1\npost = ${post}`,
    );
  const file = parseConfigFile(
    'm.ini',
    mode('sysfs_value = rndis,acm.GS0', 'appsync = 1\nnetwork = 1\n'),
  );
  const stages = pictureOf(
    file,
    [file, service('late', 1), service('early', 0)],
    mergeSettings([]),
    'configfs',
  );
  expect(
    stages.map(({ title, items }) => `${title}: ${items.map(({ name }) => name).join(' ')}`),
  ).toEqual([
    'Start first: early',
    'Gadget: rndis_bam.rndis acm.GS0 ????:0A10',
    'Network: usb0',
    'Start last: late',
  ]);
});

it('reports on any damaged file at lines that it has', () => {
  const samples = [
    '[usbmode]\nmode=a\nwhitelist=a,b\n[network]\nip=10.0.0.1\n[trigger]\nmode=a\n',
    '[mode]\nname=a\nmodule=none\nnetwork=1\n[options]\nsysfs_value=rndis,acm.0\nidProduct=0A02\n',
    '[info]\nname=a.service\nmode=a\nsystemd=1\n',
    '[General]\ndeviceMode=4\n[all]\na=https://%(b:-c)/\n[a-b-domain]\nvariables=d\n',
  ];
  fc.assert(
    fc.property(damaged(...samples), (text) => {
      const found = lint(cleanText(text));
      for (const { line, code, message } of found) {
        expect(text.split(/\r\n?|\n/)[line - 1]).toBeDefined();
        // A crash in a check would be reported under this code.
        expect(code, message).not.toBe('unreadable');
      }
    }),
  );
});

it.each([
  ['bad lines', `[usbmode]\n${filled('x\n')}`, 'over-limit'],
  [
    'dashes',
    `${filled((at) => `[${'-'.repeat(15_000)}${at}]\n`)}[all]\n[a-b-domain]`,
    'domain-dash',
  ],
  [
    'nested variables',
    `[release]\n${filled((at) => `r${at}=${'%('.repeat(2700)}${')'.repeat(2700)}\n`, 500_000)}a=b`,
    'not-a-url',
  ],
])('gets to the end of a file that is full of %s', (_, text, code) => {
  expect(unlessHung(() => lint(text)).at(-1).code).toBe(code);
});
