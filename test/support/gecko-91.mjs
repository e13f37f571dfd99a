import { compat, featuresIn, isInGecko91 } from './compat-data.mjs';

const SCOPES = [
  'Window',
  'WorkerGlobalScope',
  'DedicatedWorkerGlobalScope',
  'ServiceWorkerGlobalScope',
];

/** Each as the path of an owner, and a key. With no key, it is the owner that is missing. */
function missingFrom(parent, path = []) {
  return featuresIn(parent).flatMap(([name, feature]) => {
    const owner = [...path, name];
    if (!isInGecko91(feature) && !SCOPES.includes(name)) return [[owner]];
    if (name === 'Intl') return missingFrom(feature, owner);
    return featuresIn(feature)
      .filter(([key, member]) => key !== name && !isInGecko91(member))
      .map(([key]) => [owner, key.replace(/^(.*)_event$/, 'on$1')]);
  });
}

/** The globals and members that Firefox 91 lacks. `worker_support` stands for a global in workers. */
const MISSING = [...missingFrom(compat.api), ...missingFrom(compat.javascript.builtins)];

/** Runs in the page or the worker. */
function remove(missing, scopes) {
  const at = (path) => path.reduce((object, name) => object?.[name], self);
  const unnamed = {
    TypedArray: Object.getPrototypeOf(Int8Array),
    AsyncIterator: {
      prototype: Object.getPrototypeOf(Object.getPrototypeOf(async function* () {}.prototype)),
    },
  };
  const globalChain = [];
  for (let each = self; each !== EventTarget.prototype; each = Object.getPrototypeOf(each))
    globalChain.push(each);
  const removals = missing.flatMap(([path, key]) => {
    const name = path[path.length - 1];
    if (key === undefined || (key === 'worker_support' && !self.document))
      return (path.length > 1 ? [at(path.slice(0, -1))] : globalChain).map((each) => [each, name]);
    const owner = unnamed[name] ?? at(path);
    if (scopes.includes(name)) return owner ? globalChain.map((each) => [each, key]) : [];
    const member = key.startsWith('@@') ? Symbol[key.slice(2)] : key.replace(/_static$/, '');
    // The tables mark a static member of the web's classes, but not of the language's.
    return key.endsWith('_static')
      ? [[owner, member]]
      : [
          [owner?.prototype, member],
          [owner, member],
        ];
  });
  // A class's own `name` and `length` are not the members of that name.
  for (const [owner, key] of removals)
    if (owner && !(typeof owner === 'function' && ['name', 'length'].includes(key)))
      Reflect.deleteProperty(owner, key);
}

/**
 * A script that takes from a page or a worker the APIs which Sailfish Browser's Gecko 91 lacks.
 * It cannot take away a newer option of an older function.
 */
export const AS_GECKO_91 = `(${remove})(${JSON.stringify(MISSING)}, ${JSON.stringify(SCOPES)});\n`;
