import { isFunctionType } from '../../usb/function-types.ts';
import { FileError } from '../../text/file-error.ts';
import type { GadgetFunction } from '../gadget.ts';
import type { Node } from './libconfig/parse.ts';
import { readFunction } from './read-function.ts';
import { type Omission, Unread } from './unread.ts';

/** A scheme's functions, and the ways in which its configurations refer to them. */
export class FunctionSet {
  private readonly byName = new Map<string, GadgetFunction>();
  private readonly names = new Map<string, string>();

  /** `makesMissing` is for the scheme of one configuration, whose functions are defined elsewhere. */
  constructor(private readonly makesMissing: boolean) {}

  all(): GadgetFunction[] {
    return [...this.byName.values()];
  }

  /** Adds the function that a group defines, and returns its name. */
  define(group: Unread, label?: string): string {
    const fn = readFunction(group);
    if (this.byName.has(fn.name)) throw new FileError(group.line, `${fn.name} is defined twice.`);
    this.byName.set(fn.name, fn);
    if (label) this.names.set(label, fn.name);
    return fn.name;
  }

  /** Returns the name of the function that a binding refers to by label, or defines in place. */
  boundBy(binding: Node, omissions: Omission[]): string {
    if (binding.is === 'string') return this.find(binding);
    const group = new Unread('A configuration’s function that is no label', binding, omissions);
    const target = group.required('function');
    const name =
      target.is === 'string'
        ? this.find(target)
        : this.define(new Unread('A “function” that is no label', target, omissions));
    const link = group.take('name');
    if (link && !(link.is === 'string' && link.text === name))
      group.leaveOut('name', link, `the link is named after its function, ${name}`);
    group.expectNoMore();
    return name;
  }

  /** Finds a function by its label, or by its type and instance joined by an underscore. */
  private find({ text: label, line }: { text: string; line: number }): string {
    const [, type = '', instance = ''] =
      /^(mass_storage|uac1_legacy|[^_]+)_([^/\p{Cc}]+)$/u.exec(label) ?? [];
    const name = this.names.get(label) ?? `${type}.${instance}`;
    if (this.byName.has(name)) return name;
    if (!this.makesMissing || !isFunctionType(type))
      throw new FileError(line, `No function has the label “${label.slice(0, 80)}”.`);
    this.byName.set(name, { name, values: new Map() });
    return name;
  }
}
