import type { GadgetFeature } from '../context.ts';

/** For what outlives its pages. It is made when it is first asked for, and then only once. */
export function perFeature<T extends object>(
  make: (feature: GadgetFeature) => T,
): (feature: GadgetFeature) => T {
  const made = new WeakMap<GadgetFeature, T>();
  return (feature) => {
    const value = made.get(feature) ?? make(feature);
    made.set(feature, value);
    return value;
  };
}
