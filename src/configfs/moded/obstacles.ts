// Why usb-moded cannot express a gadget.
import { type Gadget, type GadgetFunction, typeOf } from '../gadget.ts';

/** usb-moded splits its list at commas, trims nothing, and reads backslashes as escapes. */
const LISTABLE = /^\w+\.[\w.-]+$/;

export function obstaclesTo({ configurations, functions }: Gadget): string[] {
  const [{ functions: linked } = { functions: [] }] = configurations;
  if (configurations.length > 1)
    return [`usb-moded fills one configuration, and this gadget has ${configurations.length}.`];
  if (linked.length === 0) return ['A mode needs at least one function in its configuration.'];
  if (linked.filter((name) => typeOf(name) === 'rndis').length > 1)
    return ['A mode has the phone’s one RNDIS function, and this gadget has more.'];
  return linked.flatMap((name) => {
    const fn = functions.find((each) => each.name === name);
    return fn ? obstacleIn(fn) : `The configuration has “${name}”, which the gadget lacks.`;
  });
}

function obstacleIn({ name, daemon }: GadgetFunction): string | [] {
  if (!LISTABLE.test(name))
    return `“${name}” cannot be in a mode’s list. Name it like acm.GS0, with letters, digits, _ and -.`;
  if (typeOf(name) === 'ffs' && !daemon?.get('program') && !daemon?.get('descriptors'))
    return `“${name}” needs a program or descriptors, or usb-moded cannot bind the gadget.`;
  return [];
}
