import type { Direction } from '../../usb/descriptors.ts';

export type Options = readonly (readonly [value: string, label: string])[];

export interface NumberKind {
  readonly type: 'number';
  readonly min: number;
  readonly max: number;
  /** `bare` is hexadecimal with no 0x, and `bcd` has only decimal digits after its 0x. */
  readonly notation: 'decimal' | 'hex' | 'bare' | 'bcd';
  /** The values that have a name. If they fill the range, a form offers only these. */
  readonly named?: Options;
}

export type Kind =
  | NumberKind
  | { readonly type: 'flag' }
  | { readonly type: 'choice'; readonly options: Options }
  | { readonly type: 'text'; readonly maxBytes: number }
  | { readonly type: 'mac' }
  | { readonly type: 'ifname' }
  | {
      readonly type: 'list';
      readonly max: number;
      readonly most: number;
      readonly separator: ',' | '\n';
    }
  | { readonly type: 'bytes'; readonly least: number; readonly most: number };

export interface Attribute {
  readonly name: string;
  readonly label: string;
  readonly kind: Kind;
  /** The default value. Without one, the kernel generates a value. */
  readonly initial: string | undefined;
  /** The default in a folder that the kernel makes itself, where that differs. */
  readonly builtInInitial?: string;
  readonly help: string;
  /** Marks a read-only attribute, or a write-only one that acts at once. A gadget can set neither. */
  readonly access?: 'read' | 'write';
  /** The first version of Linux that lets it be set, if that is later than the function's. */
  readonly since?: string;
  /** The kernel option that the attribute depends on. */
  readonly option?: string;
  /** The kernel's documentation lists the attribute, but stable kernels have dropped it. */
  readonly isRetired?: boolean;
  /** The form shows common attributes at once, and folds the others away. */
  readonly isCommon?: boolean;
}

interface LinkRule {
  readonly label: string;
  /** Patterns of the folders that a link may lead to. */
  readonly targets: readonly string[];
  /** Whether a folder can hold more than one link. */
  readonly isMany?: boolean;
}

/** A kind of folder. In its path, `*` stands for any name and `#` for a number. */
export interface Part {
  readonly path: string;
  readonly title: string;
  /** The attributes, in the order in which they must be written. */
  readonly attributes: readonly Attribute[];
  /** The folders of this kind that the kernel makes. With no wildcard, that is the path itself. */
  readonly builtIn?: readonly string[];
  /** The name for a new folder, in which `#` becomes the first free number. */
  readonly newName?: string;
  readonly links?: LinkRule;
  readonly since?: string;
}

export type TransferType = 'bulk' | 'interrupt' | 'isochronous';

export interface EndpointShape {
  readonly direction: Direction;
  readonly type: TransferType;
  /** The function works without this endpoint if the controller has none to spare. */
  readonly isOptional?: boolean;
}

export interface InterfaceShape {
  readonly title: string;
  /** The endpoints of all the interface's alternate settings. */
  readonly endpoints: readonly EndpointShape[];
}

/** What a function's interfaces may depend on. */
export interface Settings {
  /** The value or its default, or 0 where that is no number. */
  number(path: string): number;
  text(path: string): string;
  /** How many folders fit a part's path. */
  count(partPath: string): number;
}

export interface FunctionRow {
  readonly title: string;
  readonly summary: string;
  readonly group:
    'Serial' | 'Network' | 'Storage and input' | 'Sound and video' | 'Custom and test';
  readonly module: string;
  readonly option: string;
  /** The first version of Linux that has the function in configfs. */
  readonly since: string;
  /**
   * The first part has an empty path and is the function's own folder. Links are made in this
   * order.
   */
  readonly parts: readonly Part[];
  interfaces(settings: Settings): readonly InterfaceShape[];
}
