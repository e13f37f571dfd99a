import { isAlias, isMap, isScalar, isSeq, LineCounter, parseDocument, type YAMLMap } from 'yaml';
import { readSpec } from '../../rpm/spec/read.ts';
import { findPair, yamlText } from '../yaml-edit.ts';
import { chumView, describeLines, type PlacedDescription } from './description.ts';

/** The tags whose macros a description may use. */
const TAGS = ['Version', 'Release', 'Summary', 'License', 'URL'];
/** What Spectacle writes where the YAML has none. */
const DEFAULT_DESCRIPTION = '%{summary}.';

/** `text` has line feeds only. A sentence says why it cannot be read. */
export function descriptionsInYaml(text: string): PlacedDescription[] | string {
  const counter = new LineCounter();
  const document = parseDocument(text, {
    schema: 'failsafe',
    uniqueKeys: false,
    prettyErrors: false,
    lineCounter: counter,
  });
  const [error] = document.errors;
  if (error)
    return `Line ${counter.linePos(error.pos[0]).line} is not valid YAML: ${error.message}.`;
  const main = document.contents;
  if (!isMap(main) || main.flow) return 'The YAML must have one “Key: value” on each line.';

  const textOf = (node: unknown): string => {
    const target = isAlias(node) ? node.resolve(document) : node;
    return isScalar(target) && typeof target.value === 'string' ? target.value : '';
  };
  const value = (map: YAMLMap, key: string): string => textOf(findPair(map, key)?.value);
  const oneLine = (map: YAMLMap, key: string): string =>
    value(map, key).replaceAll('\n', ' ').trim();
  const name = oneLine(main, 'Name');
  const subPackages = itemsOf(main, 'SubPackages').filter(
    (item): item is YAMLMap => isMap(item) && !item.flow && item.items.length > 0,
  );

  // Just enough of the spec that Spectacle writes for rpm's reader to expand the descriptions.
  const specLines = [`Name: ${name}`];
  for (const macro of itemsOf(main, 'Macros'))
    specLines.push(`%define ${textOf(macro).replace(';', ' ').replaceAll('\n', ' ')}`);
  const packages = [main, ...subPackages].map((map) => {
    const own = oneLine(map, 'Name');
    const isWhole = map === main || /^(yes|true|on)$/i.test(value(map, 'AsWholeName'));
    const packageName = isWhole ? own : `${name}-${own}`;
    const subject = map === main ? '' : ` -n ${packageName}`;
    if (subject) specLines.push(`%package${subject}`);
    for (const tag of TAGS) if (oneLine(map, tag)) specLines.push(`${tag}: ${oneLine(map, tag)}`);
    const start = specLines.push(`%description${subject}`);
    const written = yamlText({ text, counter }, map, {
      key: 'Description',
      value: value(map, 'Description') || DEFAULT_DESCRIPTION,
      after: 'Summary',
    });
    for (const line of written.lines) specLines.push(line);
    return { packageName, start, written };
  });

  const spec = readSpec(`${specLines.join('\n')}\n`);
  if (spec.lines.length === 0) return 'The descriptions are larger than the limit of 2 MB.';
  const view = chumView(spec);
  return packages.map(({ packageName, start, written }) => ({
    packageName: view.macros.expand(packageName),
    lines: describeLines(spec.lines.slice(start, start + written.lines.length), view, 0),
    lineNumber: (at) => (written.indent === undefined ? written.keyLine : written.firstLine + at),
    indent: written.indent,
    write: (lines) => written.write(lines),
  }));
}

function itemsOf(map: YAMLMap, key: string): unknown[] {
  const list = findPair(map, key)?.value;
  return isSeq(list) ? list.items : [];
}
