import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import {
  damaged,
  filled,
  hostileText,
  unlessHung,
  unlessRefused,
} from '../../../test/support/hostile-input.mjs';
import { lacksSharedData, SHARED_DATA } from '../../../test/support/shared-data.mjs';
import { parseSignals } from './dbus-text.ts';
import { FACT_SCRIPTS, parseFacts } from './device-facts.ts';
import { pkconFailure } from './pkcon.ts';
import { redact } from '../text/redact.ts';
import { parseSsuState, SSU_SCRIPTS } from './ssu/cli.ts';
import { checkResponse } from './ssu/rnd.ts';
import { allowCall, INTERFACE, METHODS, parseState, STATE_SCRIPTS } from './usb-moded/api.ts';

const answers = (scripts, texts) =>
  Object.fromEntries(
    Object.keys(scripts).map((key) => [
      key,
      { status: key in texts ? 0 : 1, text: texts[key] ?? '' },
    ]),
  );

it('reads a phone’s facts', () => {
  const facts = parseFacts(
    answers(FACT_SCRIPTS, {
      os: 'NAME="Sailfish OS"\nID=sailfishos\nVERSION_ID=5.0.0.71',
      hardware: '# A comment\nNAME="Jolla C2"\nVERSION_ID=0.0.1',
      volumes:
        'Filesystem 1024-blocks Used Available Capacity Mounted on\n/dev/a 100 60 40 60% /run/media/me/My card\n',
      battery: '83\nCharging\n',
      options:
        'CONFIG_USB_CONFIGFS=y\nCONFIG_USB_CONFIGFS_SERIAL=y\nCONFIG_USB_CONFIGFS_F_FS=y\nCONFIG_USB_CONFIGFS_F_CDEV=m',
      ssh: '192.168.2.1 50000 192.168.2.15 22',
    }),
  );
  expect(facts).toMatchObject({
    model: 'Jolla C2',
    release: '5.0.0.71',
    volumes: [{ mountPoint: '/run/media/me/My card', bytes: 102_400, freeBytes: 40_960 }],
    battery: { percent: 83, status: 'Charging' },
    functions: ['cser', 'ffs', 'gser'],
    sshAddress: '192.168.2.15',
  });
});

it('tells a configfs that is closed from one with no gadget', () => {
  const isClosedAt = (status) =>
    parseFacts({ ...answers(FACT_SCRIPTS, {}), gadgets: { status, text: '' } }).isConfigfsClosed;
  expect([0, 1, 2].map(isClosedAt)).toEqual([false, false, true]);
});

it.each([
  [0, 'Results:\nInstalled a-1.noarch (x)', undefined],
  [0, 'The transaction failed: no-network', 'The transaction failed: no-network'],
  [0, 'Failed to contact PackageKit: x', expect.stringContaining('is not running')],
  [0, 'The daemon crashed mid-transaction!', expect.stringContaining('has crashed')],
  [5, 'Fatal error: x', expect.stringContaining('its repository cannot be reached')],
])('judges pkcon’s status %i with %j', (status, text, expected) => {
  expect(pkconFailure({ status, text })).toEqual(expected);
});

describe('the whitelist', () => {
  const state = (available, whitelist) => {
    const texts = { current: 'a', shown: 'a, b, charging_only', hidden: 'c', available, whitelist };
    return parseState(
      answers(
        STATE_SCRIPTS,
        Object.fromEntries(
          Object.entries(texts).map(([key, text]) => [key, `   string "${text}"`]),
        ),
      ),
    );
  };

  it('is written whole at first, with the hidden modes', () => {
    expect(allowCall(state('a, b, charging_only', ''), 'b', false).text).toMatch(
      /set_whitelisted_modes string:a,c$/,
    );
  });

  it('is changed by one mode once it exists, even if it is empty', () => {
    expect(allowCall(state('charging_only', ''), 'b', true).text).toMatch(
      /set_whitelisted string:b boolean:true$/,
    );
  });
});

describe.skipIf(lacksSharedData('usb-moded’s real interface'))('the real usb-moded', () => {
  const read = (path) => readFileSync(`${SHARED_DATA}/device/${path}`, 'utf8');

  it('has no method that is not known', () => {
    const names = (kind) =>
      Array.from(
        read('dbus/com.meego.usb_moded.xml').matchAll(new RegExp(`<${kind} name="(\\w+)"`, 'g')),
        ([, name]) => name,
      ).sort();
    expect(Object.keys(METHODS).sort()).toEqual(names('method'));
  });

  it('has each of its recorded signals read', () => {
    const text = read('transcripts/usb-moded-signals.txt');
    const signals = parseSignals(text, INTERFACE);
    expect(signals).toHaveLength(text.match(/member=sig_/g).length);
    expect(signals.find(({ member }) => member === 'sig_usb_config_ind').values).toEqual([
      'usbmode',
      'mode',
      'serial_mode',
    ]);
  });
});

describe('any output', () => {
  const everywhere = (scripts, text) =>
    Object.fromEntries(Object.keys(scripts).map((key) => [key, { status: 0, text }]));
  const REGISTERED = 'Device registration status: registered\n';
  const SSU = `${REGISTERED}Device model: A (1) (b / C (2))\nRelease (rnd): 5.0 (devel)\nEnabled repositories (user):\n - r   ... https://a.example/\n[repository-urls]\nr=%(a:-b)\n`;

  it('gives facts whose numbers are numbers', () => {
    fc.assert(
      fc.property(damaged('87\nNAME="A \\"b\\"" \n/dev/a 100 60 40 60% /\nf_acm\n'), (text) => {
        const { battery, volumes } = parseFacts(everywhere(FACT_SCRIPTS, text));
        expect([battery?.percent, ...volumes.flatMap(Object.values)]).not.toContain(NaN);
      }),
    );
  });

  it('gives each mode once, with charging last', () => {
    fc.assert(
      fc.property(damaged('   string "mtp_mode, charging_only, a,b"\n'), (text) => {
        const names = parseState(everywhere(STATE_SCRIPTS, text)).modes.map(({ name }) => name);
        expect([new Set(names).size, names.at(-1)]).toEqual([names.length, 'charging_only']);
      }),
    );
  });

  it('gives ssu’s state or a sentence', () => {
    expect(parseSsuState(everywhere(SSU_SCRIPTS, SSU))).toMatchObject({
      modelTitle: 'A (1)',
      model: 'b',
      release: '5.0',
      flavour: 'devel',
      repositories: [{ name: 'r', url: 'https://a.example/', isUsers: true }],
    });
    fc.assert(
      fc.property(damaged(SSU), (text) => {
        const state = unlessRefused(() => parseSsuState(everywhere(SSU_SCRIPTS, text)));
        for (const { name, template = '' } of state?.repositories ?? []) {
          expect(text).toContain(name);
          expect(state.config.expand(template, name).text ?? '').not.toMatch(/%\([^%)]*\)/);
        }
      }),
    );
  });

  it('is a failure of pkcon’s if its status says so, or a line of its own does', () => {
    fc.assert(
      fc.property(hostileText, fc.integer({ min: 1, max: 255 }), (text, status) => {
        expect(pkconFailure({ status, text })).toBeTruthy();
        expect(pkconFailure({ status: 0, text })).toBeUndefined();
        expect(pkconFailure({ status: 0, text: `${text}\nFatal error: a\n${text}` })).toBe(
          'Fatal error: a',
        );
      }),
    );
  });

  it('keeps no password, whatever is around it', () => {
    const secrets = fc.constantFrom(
      'password=s3cret',
      'https://me:s3cret@a/',
      '<password>s3cret</password>',
    );
    fc.assert(
      fc.property(
        hostileText,
        secrets,
        hostileText,
        (...parts) => !redact(parts.join('')).includes('s3cret'),
      ),
    );
  });

  it('of a registration server gets a summary or an error, and no secret in either', () => {
    const response = `HTTP/1.1 200 OK\n\n<response><action>credentials</action><protocolVersion>1</protocolVersion>
<credentials scope="a"><username>me</username><password>s3cret</password></credentials></response>`;
    fc.assert(
      fc.property(damaged(response, response.replace('credentials', 'register')), (text) => {
        const { diagnostics, summary } = checkResponse(text);
        expect(diagnostics.length + summary.length).toBeGreaterThan(0);
        // The damage may have copied it to where it is no password.
        if (text.includes('<password>s3cret</password>') && text.split('s3cret').length === 2)
          expect(JSON.stringify([diagnostics, summary])).not.toContain('s3cret');
      }),
    );
  });

  it.each(['a<s3cret', 'a<s3cret>'])('does not quote the password %s', (password) => {
    const { diagnostics } = checkResponse(
      `HTTP/1.1 200 OK\n\n<response><credentials><password>${password}</password></credentials></response>`,
    );
    expect(diagnostics.map(({ message }) => message)).toEqual([
      'This is not well-formed XML: <password> is never closed, or has a < that is not escaped.',
    ]);
  });

  // prettier-ignore
  it.each([
    ['a model of brackets', () => parseSsuState(answers(SSU_SCRIPTS, { settings: '', list: '', status: `${REGISTERED}Device model: ${filled(' ( / ')}` })).model, ''],
    ['a release of brackets', () => parseSsuState(answers(SSU_SCRIPTS, { settings: '', list: '', status: `${REGISTERED}Release (rnd): ${filled(' (')}` })).isRnd, false],
    ['a repository of spaces', () => parseSsuState(answers(SSU_SCRIPTS, { settings: '', status: REGISTERED, list: ` - a${filled(' ')}` })).repositories, []],
    ['a name of spaces', () => parseFacts(answers(FACT_SCRIPTS, { os: `NAME="${filled(' ')}a\nID=sailfishos` })).isSailfish, true],
    ['modes', () => parseState(everywhere(STATE_SCRIPTS, ` string "${filled((at) => `${at}, `, 400_000)}"`)).modes.length > 50_000, true],
    ['keys that only begin', () => checkResponse(`<a><action>register</action><certificate>${filled('-----BEGIN A-----', 900_000)}</certificate></a>`).diagnostics.at(-1).severity, 'error'],
  ])('is read at a megabyte or two: %s', (_, read, expected) => {
    expect(unlessHung(read)).toEqual(expected);
  });
});
