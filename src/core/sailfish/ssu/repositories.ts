// A device's repositories. `ssu lr` alone does not tell whose they are, and omits some.
import { redact } from '../../text/redact.ts';
import { HIDDEN_VALUE, type SsuConfig } from './config.ts';

export interface Repository {
  readonly name: string;
  /** As ssu expands it. It is empty where ssu finds no address. */
  readonly url: string;
  readonly template: string | undefined;
  /** ssu keeps this but ignores it in UpdateMode and AppInstallMode. */
  readonly isEnabled: boolean;
  /** The user gave its address. `ssu lr` also lists under "(user)" the system's that were added, such as the Store's. */
  readonly isUsers: boolean;
  /** The system defines it, but it is neither a default on this device nor added. */
  readonly isLeftOut: boolean;
}

/** ssu.ini's `enabled-repos` and `disabled-repos`. */
interface Switches {
  readonly added: readonly string[];
  readonly disabled: readonly string[];
}

/** Sorted by name. `listing` is what `ssu lr` printed. */
export function listRepositories(
  listing: string,
  config: SsuConfig,
  switches: Switches,
): Repository[] {
  const { urls, inUse } = parseListing(listing);
  const [own, optional] = [new Set(config.own), new Set(config.optional)];
  const [added, disabled] = [new Set(switches.added), new Set(switches.disabled)];
  const names = new Set([...urls.keys(), ...own, ...optional, ...added]);
  return [...names].sort().flatMap((name) => {
    const template = config.template(name);
    const expanded = template && config.expand(template, name).text;
    // ssu prints the values of secret variables too.
    const url = (expanded?.includes(HIDDEN_VALUE) ? expanded : (urls.get(name) ?? expanded)) ?? '';
    const isWanted = inUse.has(name) || own.has(name) || added.has(name);
    // Any name can be disabled, also one that was never a repository's.
    if (!isWanted && !url) return [];
    return {
      name,
      url: redact(url),
      template: template && redact(template),
      isEnabled: isWanted && !disabled.has(name),
      isUsers: own.has(name),
      isLeftOut: !isWanted && optional.has(name),
    };
  });
}

/** Skips any warnings. A name can appear under several headings. */
function parseListing(text: string): { urls: Map<string, string>; inUse: Set<string> } {
  const [urls, inUse] = [new Map<string, string>(), new Set<string>()];
  let isInUse = false;
  for (const line of text.split('\n')) {
    const [, padded, url = ''] = /^ - (.+?)\.\.\.(?: (.*))?$/s.exec(line) ?? [];
    const name = padded?.trimEnd();
    if (/^(En|Dis)abled repositories/.test(line)) isInUse = line.startsWith('Enabled');
    else if (name) {
      urls.set(name, url.trim());
      if (isInUse) inUse.add(name);
    }
  }
  return { urls, inUse };
}
