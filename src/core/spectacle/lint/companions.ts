// Which files belong together.
import { baseName, folderOf } from '../../text/path.ts';
import { listSources } from '../specify.ts';

/** Where a YAML's spec may be, the likelier first: Spectacle names it by the Name key. */
export function specPathsOf(yamlPath: string, yaml: string): string[] {
  const name = /^Name *: *["']?([\w.+-]+)/m.exec(yaml)?.[1];
  const sibling = `${yamlPath.replace(/\.ya?ml$/i, '')}.spec`;
  return [...new Set([name ? `${folderOf(yamlPath)}${name}.spec` : sibling, sibling])];
}

export const seriesPathOf = (yamlPath: string): string => `${folderOf(yamlPath)}series.conf`;

/** Where a YAML's sources are, if they have been fetched. */
export function sourcePathsOf(yamlPath: string, yaml: string): string[] {
  const { name = '', version = '', sources = [] } = listSources(yaml) ?? {};
  return sources
    .map((source) =>
      source.replace(/%\{(name|version)\}/g, (macro) => (macro === '%{name}' ? name : version)),
    )
    .map((source) => folderOf(yamlPath) + baseName(source));
}

/** The YAML that a spec from Spectacle lists among its sources. */
export function yamlSourceOf(
  specPath: string,
  spec: string,
): { path: string; line: number } | undefined {
  const match = /^Source100:[ \t]*([\w.+-]+\.yaml)[ \t]*$/m.exec(spec);
  if (!match) return undefined;
  const line = spec.slice(0, match.index).split('\n').length;
  return { path: folderOf(specPath) + (match[1] ?? ''), line };
}
