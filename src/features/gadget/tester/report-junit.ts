import {
  type XmlAttributes,
  xmlDocument,
  type XmlElement,
  xmlElement,
} from '../../../core/text/xml-writer.ts';
import { type Entry, type Report, titleOf, utcTime } from './report.ts';
import { type Check, skippedCheck } from './result.ts';
import { labelOf } from './target.ts';

const NOT_RUN = skippedCheck('Its test', 'Not run.');

/** A suite for each function, and a case for each check. What was not run is skipped. */
export function toJunit(report: Report): string {
  const { target, entries } = report;
  const totals = countsOf(entries.flatMap(casesOf));
  const suites = entries.map((entry) => suite(entry, report));
  return xmlDocument(xmlElement('testsuites', { name: titleOf(target), ...totals }, suites));
}

function suite(entry: Entry, { target, time, version }: Report): XmlElement {
  const [name, cases] = [labelOf(entry.fn), casesOf(entry)];
  const facts = { device: target.identity, linux: target.kernel, laituri: version };
  const properties = Object.entries(facts).flatMap(([key, value]) =>
    value ? xmlElement('property', { name: key, value }) : [],
  );
  return xmlElement(
    'testsuite',
    { name, ...countsOf(cases), timestamp: utcTime(entry.results[0]?.time ?? time) },
    [xmlElement('properties', {}, properties), ...cases.map((check) => testCase(name, check))],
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

function testCase(classname: string, { name, outcome, detail, milliseconds }: Check): XmlElement {
  const output = detail ? [xmlElement('system-out', {}, detail)] : [];
  const reason = xmlElement(outcome === 'failed' ? 'failure' : 'skipped', { message: detail });
  const attributes = { classname, name, time: milliseconds / 1000 };
  return xmlElement('testcase', attributes, outcome === 'passed' ? output : [reason]);
}

function countsOf(cases: readonly Check[]): XmlAttributes {
  const count = (wanted: Check['outcome']): number =>
    cases.filter(({ outcome }) => outcome === wanted).length;
  const time = cases.reduce((sum, { milliseconds }) => sum + milliseconds, 0) / 1000;
  return {
    tests: cases.length,
    failures: count('failed'),
    errors: 0,
    skipped: count('skipped'),
    time,
  };
}
