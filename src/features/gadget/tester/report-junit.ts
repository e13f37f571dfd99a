import { escapeXml } from '../../../core/text/xml-text.ts';
import { type Entry, type Report, titleOf, utcTime } from './report.ts';
import { type Check, unrunCheck } from './result.ts';
import { labelOf } from './target.ts';

type Attributes = Readonly<Record<string, string | number>>;

const NOT_RUN = unrunCheck('Its test', 'Not run.');

/** A suite for each function, and a case for each check. What was not run is skipped. */
export function toJunit(report: Report): string {
  const { target, entries } = report;
  const totals = countsOf(entries.flatMap(casesOf));
  const suites = entries.flatMap((entry) => suite(entry, report));
  const root = element('testsuites', { name: titleOf(target), ...totals }, suites);
  return ['<?xml version="1.0" encoding="UTF-8"?>', ...root, ''].join('\n');
}

function suite(entry: Entry, { target, time, version }: Report): string[] {
  const [name, cases] = [labelOf(entry.subject), casesOf(entry)];
  const facts = { device: target.identity, linux: target.kernel, laituri: version };
  const properties = Object.entries(facts).flatMap(([key, value]) =>
    value ? element('property', { name: key, value }) : [],
  );
  return element(
    'testsuite',
    { name, ...countsOf(cases), timestamp: utcTime(entry.results[0]?.time ?? time) },
    [...element('properties', {}, properties), ...cases.flatMap((check) => testCase(name, check))],
  );
}

/** JUnit has no place for who judged a case, so its name says so. */
function casesOf({ results }: Entry): Check[] {
  const cases = results.flatMap(({ by, checks }) =>
    checks.map((check) =>
      by === 'user' ? { ...check, name: `By the user’s word: ${check.name}` } : check,
    ),
  );
  return cases.length > 0 ? cases : [NOT_RUN];
}

function testCase(classname: string, { name, outcome, detail, milliseconds }: Check): string[] {
  const inside =
    outcome === 'passed'
      ? detail
        ? [`<system-out>${escapeXml(detail)}</system-out>`]
        : []
      : element(outcome === 'failed' ? 'failure' : 'skipped', { message: detail });
  return element('testcase', { classname, name, time: milliseconds / 1000 }, inside);
}

function countsOf(cases: readonly Check[]): Attributes {
  const count = (wanted: Check['outcome']): number =>
    cases.filter(({ outcome }) => outcome === wanted).length;
  const time = cases.reduce((sum, { milliseconds }) => sum + milliseconds, 0) / 1000;
  return {
    tests: cases.length,
    failures: count('failed'),
    errors: 0,
    skipped: count('unrun'),
    time,
  };
}

function element(name: string, attributes: Attributes, children: readonly string[] = []): string[] {
  const pairs = Object.entries(attributes).map(
    ([key, value]) => ` ${key}="${escapeXml(String(value))}"`,
  );
  const start = `<${name}${pairs.join('')}`;
  if (children.length === 0) return [`${start}/>`];
  return [`${start}>`, ...children.map((line) => `  ${line}`), `</${name}>`];
}
