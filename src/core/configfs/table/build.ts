// Short ways to write the table's rows.
import type {
  Attribute,
  EndpointShape,
  InterfaceShape,
  Kind,
  NumberKind,
  Options,
  Part,
  TransferType,
} from './types.ts';

export const U8 = 0xff;
export const U16 = 0xffff;
export const U32 = 0xffffffff;
/** configfs takes one page at a write, and ends it with a NUL. */
export const PAGE_BYTES = 4095;

export const FLAG: Kind = { type: 'flag' };
export const USB_STRING = text(126);

export const COMMON = { isCommon: true } as const;
export const READ_ONLY = { access: 'read' } as const;

export function range(min: number, max: number, named?: Options): NumberKind {
  return { type: 'number', min, max, notation: 'decimal', ...(named && { named }) };
}

export function hex(max: number, notation: NumberKind['notation'] = 'hex'): NumberKind {
  return { type: 'number', min: 0, max, notation };
}

/** A number with a name for each value, from `first` on. */
export function oneOf(first: number, ...labels: readonly string[]): NumberKind {
  const named = labels.map((label, at) => [String(first + at), label] as const);
  return range(first, first + labels.length - 1, named);
}

export function text(maxBytes: number): Kind {
  return { type: 'text', maxBytes };
}

export function lines(max: number, most: number): Kind {
  return { type: 'list', max, most, separator: '\n' };
}

export function attribute(
  name: string,
  label: string,
  kind: Kind,
  initial: string | number | undefined,
  help: string,
  more: Pick<
    Attribute,
    'builtInInitial' | 'access' | 'since' | 'option' | 'isRetired' | 'isCommon'
  > = {},
): Attribute {
  return { name, label, kind, initial: initial?.toString(), help, ...more };
}

export function ownFolder(...attributes: readonly Attribute[]): Part {
  return { path: '', title: '', attributes };
}

export function endpointIn(type: TransferType): EndpointShape {
  return { direction: 'in', type };
}

export function endpointOut(type: TransferType): EndpointShape {
  return { direction: 'out', type };
}

export const BULK_PAIR = [endpointIn('bulk'), endpointOut('bulk')] as const;

/** An endpoint that is `false` is left out. */
export function face(
  title: string,
  ...endpoints: readonly (EndpointShape | false)[]
): InterfaceShape {
  return { title, endpoints: endpoints.filter((each) => each !== false) };
}
