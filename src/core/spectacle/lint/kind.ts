import { baseName, folderOf } from '../../text/path.ts';

type PackagingKind = 'yaml' | 'spec' | 'series' | 'changes';
/** `yaml` is Spectacle's. `other-yaml` is named as YAML and is neither that nor a gadget file. */
export type FileKind = PackagingKind | 'gadget' | 'other-yaml';

const SPECTACLE_KEY =
  /^["']?(Name|Summary|Version|Release|Group|License|Sources|Builder|PkgConfigBR|PkgBR|Files|SubPackages)["']?[ \t]*:/gm;
/** A misspelt `functions` counts too, so that the gadget's reader can say what is wrong. */
const GADGET_KEY = /^([Ff]unctions?|idVendor) *:|^vendor: *["']?0x/m;
const OTHER_TOOLS_KEY = /^(service|provider|jobs|stages):/m;
const SPEC_SECTION = /^%(description|prep|build|install|files)\b/m;
const CHANGES_HEADER = /^\* (Mon|Tue|Wed|Thu|Fri|Sat|Sun) /;

/** By the file's name where that tells, else by its text. `undefined` for any other file. */
export function kindOf(path: string, text: string): FileKind | undefined {
  const name = baseName(path).toLowerCase();
  if (name === 'series.conf') return 'series';
  if (name.endsWith('.spec')) return 'spec';
  if (name.endsWith('.changes')) return 'changes';
  if (/\.(ini|conf)$/.test(name)) return undefined;

  const content = text.replace(/^\ufeff/, '');
  const keys = new Set(Array.from(content.matchAll(SPECTACLE_KEY), ([, key]) => key));
  const isNamedYaml = /\.ya?ml$/.test(name);
  if (!isNamedYaml && keys.has('Name') && SPEC_SECTION.test(content)) return 'spec';
  if (keys.has('Name') && keys.size >= (isNamedYaml ? 2 : 4)) return 'yaml';
  if (GADGET_KEY.test(content) && !OTHER_TOOLS_KEY.test(content)) return 'gadget';
  if (!isNamedYaml) return CHANGES_HEADER.test(content) ? 'changes' : undefined;
  // A Spectacle file that is being written has few keys yet, or none. Other tools' keys are in
  // lower case.
  const isBegun = keys.size > 0 || /(^|\/)rpm\/$/.test(folderOf(path));
  return keys.size >= 2 || (isBegun && !/^[a-z]/m.test(content)) ? 'yaml' : 'other-yaml';
}

/** Tells spec-builder's ini files from a device's, by the section that opens them. */
export function isBuilderIni(text: string): boolean {
  return /^[ \t]*\[[ \t]*header[ \t]*\]/im.test(text);
}
