import { createRequire } from 'node:module';

/** MDN's tables of which browser has what. */
export const compat = createRequire(import.meta.url)('@mdn/browser-compat-data');

/** Sailfish Browser's engine in Sailfish OS 5.0 and 5.1. */
const FLOOR = 91;

const isReached = (version) => Number.parseFloat(String(version).replace('≤', '')) <= FLOOR;

/** Whether Firefox 91 has the feature with no setting changed, under its own name or this prefix. */
export function isInGecko91(feature, prefix = undefined) {
  return [feature.__compat.support.firefox]
    .flat()
    .some(
      (support) =>
        isReached(support.version_added) &&
        !isReached(support.version_removed) &&
        !support.flags &&
        !support.alternative_name &&
        support.prefix === prefix,
    );
}

/** The features directly below one, each with its name. */
export const featuresIn = (parent) => Object.entries(parent).filter(([, each]) => each.__compat);
