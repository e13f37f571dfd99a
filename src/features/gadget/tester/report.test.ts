import { micromark } from 'micromark';
import {
  gfmAutolinkLiteral,
  gfmAutolinkLiteralHtml,
} from 'micromark-extension-gfm-autolink-literal';
import { gfmTable, gfmTableHtml } from 'micromark-extension-gfm-table';
import { SaxesParser } from 'saxes';
import { expect, it } from 'vitest';
import { targetWith, USB } from '../../../../test/support/tested-gadget.ts';
import { toJunit } from './report-junit.ts';
import { toMarkdown } from './report-markdown.ts';
import { entriesOf } from './report.ts';

const TIME = Date.UTC(2026, 2, 1, 12);
const HOSTILE =
  '<img src=x> | *a* [b](c) `d` https://e.test www.f.test g@h.test &amp; ]]> "\n# i\0';

function report(text = 'Fine') {
  const target = targetWith(
    { 'acm.0': {}, 'ecm.0': {}, 'hid.0': {} },
    { ...USB, productName: text },
  );
  const check = (name, outcome) => ({ name, outcome, detail: text, milliseconds: 250 });
  const results = {
    'acm.0': [
      {
        by: 'page',
        time: TIME,
        checks: [check('Out', 'passed'), check('In', 'failed'), check('Back', 'skipped')],
      },
    ],
    'ecm.0': [{ by: 'user', time: TIME, checks: [check('Pings', 'passed')] }],
  };
  return {
    target,
    entries: entriesOf(target, ({ name }) => results[name] ?? []),
    time: TIME,
    version: '1.0',
  };
}

function tagsOf(xml) {
  const tags = [];
  const parser = new SaxesParser();
  parser.on('opentag', ({ name, attributes }) => tags.push({ tag: name, ...attributes }));
  parser.write(xml).close();
  return tags;
}

it('writes Markdown that tells the page’s results from the user’s word, and from no test', () => {
  expect(toMarkdown(report())).toBe(`# Gadget tests: Fine

- Device: 1d6b:0104 7
- Linux: 6.12
- Written: 2026-03-01 12:00:00 UTC, by Laituri 1.0
- Result: 1 passed (1 by the user’s word), 1 failed, 1 not run

| Function | Kind | Result |
| --- | --- | --- |
| acm.0 | Serial port (CDC ACM) | Failed |
| ecm.0 | Ethernet (CDC ECM) | Passed, by the user’s word |
| hid.0 | Keyboard, mouse or gamepad (HID) | Not run |

## acm.0

Run by the page, 2026-03-01 12:00:00 UTC.

| Check | Result | Detail |
| --- | --- | --- |
| Out | Passed | Fine |
| In | Failed | Fine |
| Back | Not run | Fine |

## ecm.0

By the user’s word, 2026-03-01 12:00:00 UTC. The page saw nothing of it.

| Expected | Result | Note |
| --- | --- | --- |
| Pings | Passed | Fine |
`);
});

it('makes no markup of outside text in Markdown', () => {
  const tags = (text) =>
    micromark(toMarkdown(report(text)), {
      allowDangerousHtml: true,
      extensions: [gfmTable(), gfmAutolinkLiteral()],
      htmlExtensions: [gfmTableHtml(), gfmAutolinkLiteralHtml()],
    }).match(/<\w+/g);
  expect(tags(HOSTILE)).toEqual(tags('Fine'));
});

it('writes JUnit XML in which what was not run is skipped', () => {
  const tags = tagsOf(toJunit(report()));
  expect(tags[0]).toEqual({
    tag: 'testsuites',
    name: 'Fine',
    tests: '5',
    failures: '1',
    errors: '0',
    skipped: '2',
    time: '1',
  });
  const cases = tags.filter(({ tag }) => /^(testcase|failure|skipped)$/.test(tag));
  expect(cases.map(({ tag, classname, name }) => (name ? `${classname}: ${name}` : tag))).toEqual([
    'acm.0: Out',
    'acm.0: In',
    'failure',
    'acm.0: Back',
    'skipped',
    'ecm.0: By the user’s word: Pings',
    'hid.0: Its test',
    'skipped',
  ]);
});

it('keeps outside text as text in JUnit XML', () => {
  const { message } = tagsOf(toJunit(report(HOSTILE))).find(({ tag }) => tag === 'failure');
  expect(message).toBe(HOSTILE.replace('\n', ' ').replace('\0', '\ufffd'));
});
