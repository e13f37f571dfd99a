import { isMap, isScalar, isSeq, type YAMLMap } from 'yaml';
import { readSpec } from '../../rpm/spec/read.ts';
import { FileError } from '../../text/file-error.ts';
import { MAX_FILE_SIZE, MAX_FILE_SIZE_TEXT } from '../../text/limits.ts';
import { parseYaml } from '../../text/yaml.ts';
import { findPair, yamlText } from '../yaml-edit.ts';
import { chumView, describeLines, type PlacedDescription } from './description.ts';

/** The tags whose macros a description may use. */
const TAGS = ['Version', 'Release', 'Summary', 'License', 'URL'];
/** What Spectacle writes where the YAML has none. */
const DEFAULT_DESCRIPTION = '%{summary}.';
const TOO_LARGE = `The descriptions are over the limit of ${MAX_FILE_SIZE_TEXT} or 100,000 lines.`;

/** `text` has line feeds only. A sentence says why it cannot be read. */
export function descriptionsInYaml(text: string): PlacedDescription[] | string {
  try {
    return readYaml(text);
  } catch (error) {
    if (error instanceof FileError) return error.message;
    throw error;
  }
}

function readYaml(text: string): PlacedDescription[] | string {
  const { document, placeOf, follow } = parseYaml(text);
  const [error] = document.errors;
  if (error) return `Line ${placeOf(error.pos[0]).line} is not valid YAML: ${error.message}.`;
  const main = document.contents;
  if (!isMap(main) || main.flow) return 'The YAML must have one “Key: value” on each line.';

  let size = 0;
  const textOf = (node: unknown): string => {
    const target = follow(node, 1);
    const found = isScalar(target) && typeof target.value === 'string' ? target.value : '';
    // Aliases can multiply a long value.
    if ((size += found.length) > MAX_FILE_SIZE) throw new FileError(1, TOO_LARGE);
    return found;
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
    const own = map === main ? name : oneLine(map, 'Name');
    const isWhole = map === main || /^(yes|true|on)$/i.test(value(map, 'AsWholeName'));
    const packageName = isWhole ? own : `${name}-${own}`;
    const nameOption = map === main ? '' : ` -n ${packageName}`;
    if ((size += 2 * nameOption.length) > MAX_FILE_SIZE) throw new FileError(1, TOO_LARGE);
    if (nameOption) specLines.push(`%package${nameOption}`);
    for (const tag of TAGS) {
      const written = oneLine(map, tag);
      if (written) specLines.push(`${tag}: ${written}`);
    }
    const start = specLines.push(`%description${nameOption}`);
    const written = yamlText({ text, placeOf }, map, {
      key: 'Description',
      value: value(map, 'Description') || DEFAULT_DESCRIPTION,
      after: 'Summary',
    });
    for (const line of written.lines) specLines.push(line);
    return { packageName, start, written };
  });

  const spec = readSpec(`${specLines.join('\n')}\n`);
  if (spec.lines.length === 0) return TOO_LARGE;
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
