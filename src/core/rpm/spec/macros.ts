import { MAX_FILE_SIZE } from '../../text/limits.ts';
import { closingBracket, type DefinitionText, parseDefinition } from './macro-syntax.ts';

/** rpm's own limit. */
const MAX_DEPTH = 64;
/** Characters that one `Macros` reads in all, since ten short definitions can ask for billions. */
const MAX_COST = 16 * 1024 * 1024;
/** The cost of following one reference, in characters, on top of its text's length. */
const REFERENCE_COST = 32;

/** `%{_libdir}` and `%{_lib}` depend on the architecture: see `architectureMacros`. */
const STANDARD_MACROS: Readonly<Record<string, string>> = {
  nil: '',
  _prefix: '/usr',
  _usr: '/usr',
  _exec_prefix: '%{_prefix}',
  _bindir: '%{_exec_prefix}/bin',
  _sbindir: '%{_exec_prefix}/sbin',
  _libexecdir: '%{_exec_prefix}/libexec',
  _datadir: '%{_prefix}/share',
  _datarootdir: '%{_prefix}/share',
  _includedir: '%{_prefix}/include',
  _infodir: '%{_datadir}/info',
  _mandir: '%{_datadir}/man',
  _docdir: '%{_datadir}/doc',
  _defaultdocdir: '%{_datadir}/doc',
  _sysconfdir: '/etc',
  _var: '/var',
  _localstatedir: '/var',
  _sharedstatedir: '/var/lib',
  _unitdir: '/usr/lib/systemd/system',
  _userunitdir: '/usr/lib/systemd/user',
  _target_os: 'linux',
  ix86: 'i386 i486 i586 i686 pentium3 pentium4 athlon geode',
  arm: 'armv3l armv4b armv4l armv4tl armv5tl armv5tel armv5tejl armv6l armv6hl armv7l armv7hl armv7hnl armv7nhl armv7thl armv7tnhl armv8l armv8hl',
  arm32: '%{arm}',
  arm64: 'aarch64',
};

export function architectureMacros(architecture: string): Record<string, string> {
  return {
    _target_cpu: architecture,
    _lib: architecture.endsWith('64') ? 'lib64' : 'lib',
    _libdir: '%{_exec_prefix}/%{_lib}',
  };
}

/** `null` is a macro that may or may not be defined, or whose value is not known. */
export type MacroValues = Readonly<Record<string, string | null>>;

/**
 * Expands what text alone can tell. A plain reference to an unknown macro stays as it is, and so do
 * `%(…)`, `%[…]`, Lua and macros with arguments. `%{?x}` takes an unknown macro for undefined.
 */
export class Macros {
  private readonly values: Map<string, string | null>;
  private cost = 0;
  /** By how many characters its results are longer than what it was given. */
  private growth = 0;
  private isTooDeep = false;

  constructor(given: MacroValues = {}) {
    this.values = new Map(Object.entries({ ...STANDARD_MACROS, ...given }));
  }

  /** Some text was left unexpanded, as it refers to itself or grows past the limit. */
  get isExhausted(): boolean {
    return this.isTooDeep || this.cost > MAX_COST || this.growth > MAX_FILE_SIZE;
  }

  /** The share of `MAX_COST` that is used up. */
  get effort(): number {
    return this.cost / MAX_COST;
  }

  set(name: string, value: string | null): void {
    this.values.set(name, value);
  }

  /** Without `isCertain`, the definition may or may not be reached. */
  apply({ keyword, name, parameters, body }: DefinitionText, isCertain = true, depth = 0): void {
    if (keyword === 'bcond_with' || keyword === 'bcond_without') {
      const isOn =
        keyword === 'bcond_with'
          ? this.values.has(`_with_${name}`)
          : !this.values.has(`_without_${name}`);
      if (isOn) this.set(`with_${name}`, isCertain ? '1' : null);
    } else if (!isCertain || parameters !== undefined) this.set(name, null);
    else if (keyword === 'undefine') this.values.delete(name);
    else this.set(name, keyword === 'global' ? this.expandAt(body, depth) : body);
  }

  expand(text: string): string {
    const wasTooDeep = this.isTooDeep;
    this.isTooDeep = false;
    const expanded = this.expandAt(text, 0);
    this.growth += Math.max(0, expanded.length - text.length);
    const failed = this.isExhausted;
    this.isTooDeep ||= wasTooDeep;
    return failed ? text : expanded;
  }

  private expandAt(text: string, depth: number): string {
    this.cost += text.length + REFERENCE_COST;
    if (depth > MAX_DEPTH) this.isTooDeep = true;
    if (!text.includes('%')) return text;
    const definition = depth > 0 && !this.isExhausted ? parseDefinition(text) : undefined;
    if (definition) {
      this.apply(definition, true, depth + 1);
      return '';
    }
    const bare = /[!?]{0,3}[A-Za-z_]\w*/y;
    let result = '';
    let from = 0;
    let end: number;
    for (let at = text.indexOf('%'); at >= 0; at = text.indexOf('%', end)) {
      if (this.isExhausted) return text;
      const next = text.charAt(at + 1);
      end = at + 1;
      let value: string | undefined;
      if (next === '%') [end, value] = [at + 2, '%'];
      else if (next === '{' || next === '(' || next === '[') {
        end = closingBracket(text, at + 1) + 1;
        if (end === 0) break;
        if (next === '{') value = this.reference(text.slice(at + 2, end - 1), depth + 1);
      } else {
        bare.lastIndex = end;
        const name = bare.exec(text)?.[0] ?? '';
        end += name.length;
        value = this.reference(name, depth + 1);
      }
      if (value === undefined) continue;
      result += text.slice(from, at) + value;
      from = end;
    }
    return result + text.slice(from);
  }

  /** `inner` is what stands between `%{` and `}`. */
  private reference(inner: string, depth: number): string | undefined {
    const match = /^([!?]*)(\w+)([: ]|$)/.exec(inner);
    if (!match) return undefined;
    const [start, flags = '', name = '', separator] = match;
    const rest = inner.slice(start.length);
    const value = this.values.get(name);
    if (flags.includes('?')) {
      if (value === null) return undefined;
      if ((value !== undefined) === flags.includes('!')) return '';
      return this.expandAt(separator === ':' ? rest : (value ?? ''), depth);
    }
    if (separator !== '') return this.builtIn(name, rest, depth);
    return typeof value === 'string' ? this.expandAt(value, depth) : undefined;
  }

  private builtIn(name: string, argument: string, depth: number): string | undefined {
    if (name === 'expand') return this.expandAt(this.expandAt(argument, depth), depth);
    if (!/^(with|without|defined|undefined)$/.test(name)) return undefined;
    const value = this.values.get((name.startsWith('with') ? 'with_' : '') + argument.trim());
    if (value === null) return undefined;
    return (value !== undefined) === (name === 'with' || name === 'defined') ? '1' : '0';
  }
}
