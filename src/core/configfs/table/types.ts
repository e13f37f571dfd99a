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
  /** What a new folder holds. Without it, the kernel makes one up. */
  readonly initial: string | undefined;
  /** What it holds instead in a folder that the kernel made. */
  readonly builtInInitial?: string;
  readonly help: string;
  /** Neither can be part of a gadget: one is only read, and the other acts at once. */
  readonly access?: 'read' | 'write';
  /** The first Linux that lets it be set, if that is later than the function's. */
  readonly since?: string;
  /** The kernel option without which it is absent. */
  readonly option?: string;
  /** The manual lists it, but stable kernels have dropped it. */
  readonly isRetired?: boolean;
  /** A form shows it at once, and folds the others away. */
  readonly isCommon?: boolean;
}

export interface LinkRule {
  readonly label: string;
  /** Patterns of the folders that it may lead to. */
  readonly targets: readonly string[];
  /** Whether a folder can hold more than one. */
  readonly isMany?: boolean;
}

/** A kind of folder. In its path, `*` stands for any name and `#` for a number. */
export interface Part {
  readonly path: string;
  readonly title: string;
  /** In the order in which they must be written. */
  readonly attributes: readonly Attribute[];
  /** The folders of this kind that the kernel makes. With no wildcard, that is the path itself. */
  readonly builtIn?: readonly string[];
  /** A name for a new one, in which `#` becomes the first free number. */
  readonly newName?: string;
  readonly links?: LinkRule;
  readonly since?: string;
}

export type TransferType = 'bulk' | 'interrupt' | 'isochronous';

export interface EndpointShape {
  readonly direction: Direction;
  readonly type: TransferType;
  /** The function does without it on a controller that has none to give. */
  readonly isOptional?: boolean;
}

export interface InterfaceShape {
  readonly title: string;
  /** Those of all its alternate settings. */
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
  /** The first Linux that has it in configfs. */
  readonly since: string;
  /** The first has an empty path, and is the function's own folder. Links are made in this order. */
  readonly parts: readonly Part[];
  interfaces(settings: Settings): readonly InterfaceShape[];
}
