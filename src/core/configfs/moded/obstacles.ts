// Why usb-moded cannot express a gadget.
import { type Gadget, type GadgetFunction, typeOf } from '../gadget.ts';
import { settledValues } from '../settled.ts';
import { GADGET_PARTS } from '../table/device.ts';

/** usb-moded splits its list at commas, trims nothing, and reads backslashes as escapes. */
const LISTABLE = /^\w+\.[\w.-]+$/;

/** Device classes that leave the choice of drivers to the interfaces, as a phone's own class does. */
const COMPOSITE_CLASSES = ['0x00', '0xef'];

export function obstaclesTo(gadget: Gadget): string[] {
  const { configurations, functions } = gadget;
  const [{ functions: linked } = { functions: [] }] = configurations;
  if (configurations.length > 1)
    return [`usb-moded fills one configuration, and this gadget has ${configurations.length}.`];
  if (linked.length === 0) return ['A mode needs at least one function in its configuration.'];
  if (linked.filter((name) => typeOf(name) === 'rndis').length > 1)
    return ['A mode has the phone’s one RNDIS function, and this gadget has more.'];
  const inFunctions = linked.flatMap((name) => {
    const fn = functions.find((each) => each.name === name);
    return fn ? obstacleIn(fn) : `The configuration has “${name}”, which the gadget lacks.`;
  });
  return [...inFunctions, ...obstaclesInDevice(gadget, linked)];
}

/**
 * A mode shares the phone's device descriptor, so it cannot have the settings that change how a
 * host treats the device.
 */
function obstaclesInDevice({ values, functions }: Gadget, linked: readonly string[]): string[] {
  const own = settledValues(GADGET_PARTS, values);
  // The phone sets Microsoft's descriptors up for its own RNDIS function, and only for that.
  const needsWindowsDriver = functions.some(
    (fn) =>
      linked.includes(fn.name) &&
      typeOf(fn.name) !== 'rndis' &&
      (typeOf(fn.name) === 'ffs' ||
        [...fn.values].some(([path, id]) => path.endsWith('/compatible_id') && id)),
  );
  const harms = {
    bDeviceClass:
      !COMPOSITE_CLASSES.includes(own.get('bDeviceClass') ?? '0x00') &&
      'a host could pick another driver',
    max_speed: own.has('max_speed') && 'the gadget could run faster than that',
    'os_desc/use': own.has('os_desc/use') && needsWindowsDriver && 'Windows could find no driver',
    'webusb/use': own.has('webusb/use') && 'no browser would offer the landing page',
  };
  return Object.entries(harms).flatMap(([path, harm]) =>
    harm ? `“${path}” cannot be in a mode, which has the phone’s own: ${harm}.` : [],
  );
}

function obstacleIn({ name, daemon }: GadgetFunction): string | [] {
  if (!LISTABLE.test(name))
    return `“${name}” cannot be in a mode’s list. Name it like acm.GS0, with letters, digits, _ and -.`;
  if (typeOf(name) === 'ffs' && !daemon?.get('program') && !daemon?.get('descriptors'))
    return `“${name}” needs a program or descriptors, or usb-moded cannot bind the gadget.`;
  return [];
}
