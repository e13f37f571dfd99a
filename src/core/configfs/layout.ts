// The interfaces and endpoints that a gadget's configurations will have.
import { type Gadget, type GadgetConfiguration, type GadgetFunction, typeOf } from './gadget.ts';
import { ffsInterfaces } from './daemon.ts';
import { rowOf, settingsOf } from './table.ts';
import type { InterfaceShape } from './table/types.ts';

/** The most endpoints that USB allows in each direction, besides the control endpoint. */
export const MOST_ENDPOINTS = 15;

export interface LaidOutFunction {
  readonly name: string;
  /** Empty if only a FunctionFS program or a vendor's kernel knows the interfaces. */
  readonly interfaces: readonly (InterfaceShape & { readonly number: number | undefined })[];
}

export interface Layout {
  readonly configuration: GadgetConfiguration;
  readonly functions: readonly LaidOutFunction[];
  readonly interfaceCount: number;
  /** How many endpoints the configuration needs, without the optional ones. */
  readonly endpoints: { readonly in: number; readonly out: number };
}

/** @internal Tests compare these with the descriptors that the kernel gives. */
export function interfacesOf(fn: GadgetFunction): readonly InterfaceShape[] {
  if (typeOf(fn.name) === 'ffs') return ffsInterfaces(fn);
  return rowOf(fn.name)?.interfaces(settingsOf(fn)) ?? [];
}

export function endpointBudget({ endpoints }: Gadget): number {
  const number = /^\d+$/.test(endpoints) ? Number(endpoints) : 0;
  return number >= 1 && number <= MOST_ENDPOINTS ? number : MOST_ENDPOINTS;
}

export function layOut(gadget: Gadget): Layout[] {
  const byName = new Map(gadget.functions.map((fn) => [fn.name, needsOf(fn)]));
  return gadget.configurations.map((configuration) => {
    let [count, isCountKnown] = [0, true];
    const endpoints = { in: 0, out: 0 };
    const functions = configuration.functions.map((name) => {
      const { shapes = [], incoming = 0, outgoing = 0 } = byName.get(name) ?? {};
      const interfaces = shapes.map(({ title, endpoints: own }, at) => ({
        title,
        endpoints: own,
        number: isCountKnown ? count + at : undefined,
      }));
      count += shapes.length;
      isCountKnown &&= shapes.length > 0;
      endpoints.in += incoming;
      endpoints.out += outgoing;
      return { name, interfaces };
    });
    return { configuration, functions, interfaceCount: count, endpoints };
  });
}

function needsOf(fn: GadgetFunction): {
  shapes: readonly InterfaceShape[];
  incoming: number;
  outgoing: number;
} {
  const shapes = interfacesOf(fn);
  const needed = shapes.flatMap(({ endpoints }) =>
    endpoints.filter(({ isOptional }) => !isOptional),
  );
  const incoming = needed.filter(({ direction }) => direction === 'in').length;
  return { shapes, incoming, outgoing: needed.length - incoming };
}
