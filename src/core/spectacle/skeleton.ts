import { FileError } from '../text/file-error.ts';
import { yamlScalar } from './generate/yaml-source.ts';
import { KEYS } from './keys.ts';

const BLANK = '^^^';
const USUAL_LISTS = ['Sources', 'Requires', 'PkgBR', 'PkgConfigBR'];

/** What `--new` writes. */
export function skeleton(): string {
  return [
    ...KEYS.filter(({ isMandatory }) => isMandatory).map(({ name }) => `${name}: ${BLANK}`),
    ...USUAL_LISTS.flatMap((name) => [`${name}:`, `    - ${BLANK}`]),
    `# Fill in each ${BLANK} or remove its key, and then remove this line.`,
    '',
  ].join('\n');
}

/** What `--newsub` makes of a file: one more sub-package, after those that it has. Throws a `FileError`. */
export function withSubPackage(yaml: string, name: string): string {
  const lines = yaml.split('\n');
  if (lines[lines.length - 1] === '') lines.pop();
  let start = lines.findIndex((line) => line.startsWith('SubPackages:'));
  if (start < 0) start = lines.push('', 'SubPackages:') - 1;
  const header = lines[start]?.replace(/: *\[ *\]/, ':') ?? '';
  if (!/^SubPackages:\s*(?:#|$)/.test(header))
    throw new FileError(
      start + 1,
      'Write each sub-package on lines of its own, after “- ”, first.',
    );
  lines[start] = header;

  let end = start + 1;
  let indent: string | undefined;
  for (let at = end; at < lines.length; at++) {
    const line = lines[at] ?? '';
    if (/^(?:[^\s#-]|---)/.test(line)) break;
    indent ??= /^( *)-/.exec(line)?.[1];
    if (/^[^#]/.test(line) && line.trim() !== '') end = at + 1;
  }
  const entry = [`- Name: ${yamlScalar(name)}`, `  Summary: ${BLANK}`, `  Group: ${BLANK}`];
  lines.splice(end, 0, ...entry.map((line) => (indent ?? '    ') + line));
  return `${lines.join('\n')}\n`;
}
