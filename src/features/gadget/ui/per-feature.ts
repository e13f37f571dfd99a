import type { GadgetServices } from '../services.ts';

/** For what outlives its pages. It is made when it is first asked for, and then only once. */
export function perFeature<T extends object>(
  make: (services: GadgetServices) => T,
): (services: GadgetServices) => T {
  const made = new WeakMap<GadgetServices, T>();
  return (services) => {
    const value = made.get(services) ?? make(services);
    made.set(services, value);
    return value;
  };
}
