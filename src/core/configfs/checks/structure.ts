// Checks names, configurations, and the limits of the kernel and the controller.
import { FUNCTION_TYPES } from '../../usb/function-types.ts';
import { changeConfiguration, renameFunction } from '../edit.ts';
import { foldersOf, numberOf } from '../folders.ts';
import { type Gadget, instanceOf, places, typeOf } from '../gadget.ts';
import { endpointBudget, layOut, MOST_ENDPOINTS } from '../layout.ts';
import { rowOf } from '../table.ts';
import { GADGET_PARTS } from '../table/device.ts';
import { isNewer } from '../kernel-version.ts';
import { meant } from '../meant.ts';
import type { GadgetCollector } from './diagnostic.ts';
import { NAME } from './values.ts';

const MAX_NAME_BYTES = 39;
const MAX_LANGUAGES = 2;
const SERIAL_PORTS = { manual: 4, kernel: 8 };
const CHARACTER_DEVICES = 4;
const INTERFACES = { older: 16, kernel: 32 };
/** The endpoints that a Raspberry Pi's dwc2 controller has in each direction. */
const SMALL_CONTROLLER = 7;
/** The names that kernel modules and legacy gadget drivers use for some function types. */
const OTHER_NAMES = new Map([
  ['serial', 'gser'],
  ['ecm_subset', 'geth'],
  ['subset', 'geth'],
  ['fs', 'ffs'],
  ['functionfs', 'ffs'],
  ['storage', 'mass_storage'],
]);

export function checkStructure(gadget: Gadget, diagnostics: GadgetCollector): void {
  checkIdentity(gadget, diagnostics);
  const names = new Set(gadget.functions.map(({ name }) => name));
  for (const name of names) checkFunctionName(name, names, gadget.kernel, diagnostics);
  checkCounts(gadget, diagnostics);
  checkConfigurations(gadget, diagnostics);
  checkBudget(gadget, diagnostics);
}

function checkIdentity(
  { name, udc, kernel, endpoints, values }: Gadget,
  diagnostics: GadgetCollector,
): void {
  if (!NAME.test(name))
    diagnostics.error(
      'bad-name',
      'name',
      'The gadget’s name must be letters, digits, dots, dashes and underscores.',
    );
  if (udc && !/^\w[\w.:@,-]*$/.test(udc))
    diagnostics.error('bad-name', 'udc', 'The controller must be a name from /sys/class/udc.');
  if (kernel && !/^\d+\.\d\P{Cc}*$/u.test(kernel))
    diagnostics.error('bad-value', 'kernel', 'The kernel must be a version, such as 5.10.');
  if (endpoints && !/^([1-9]|1[0-5])$/.test(endpoints))
    diagnostics.error(
      'out-of-range',
      'endpoints',
      `The endpoints must be from 1 to ${MOST_ENDPOINTS}.`,
    );
  if (Number(values.get('idVendor') ?? 0) === 0)
    diagnostics.warning('no-vendor', 'idVendor', 'The vendor id is 0, which some hosts refuse.');
  const surplus = foldersOf(GADGET_PARTS, values).filter(({ part }) => part.path === 'strings/#')[
    MAX_LANGUAGES
  ];
  if (surplus)
    diagnostics.error(
      'too-many-languages',
      surplus.path,
      `Linux takes strings in ${MAX_LANGUAGES} languages at most.`,
    );
}

/** What is wrong with a function's name, as a sentence. */
export function nameProblem(name: string): string | undefined {
  if (!NAME.test(name) || !instanceOf(name))
    return `“${name}” must be a type, a dot and a name of letters and digits, such as acm.GS0.`;
  return name.length > MAX_NAME_BYTES
    ? `A function’s name may have ${MAX_NAME_BYTES} characters at most.`
    : undefined;
}

function checkFunctionName(
  name: string,
  taken: ReadonlySet<string>,
  kernel: string,
  diagnostics: GadgetCollector,
): void {
  const [place, row, type, problem] = [
    places.function(name),
    rowOf(name),
    typeOf(name),
    nameProblem(name),
  ];
  const known = OTHER_NAMES.get(type) ?? meant(type, FUNCTION_TYPES);
  if (problem) diagnostics.error('bad-name', place, problem);
  else if (row && isNewer(row.since, kernel))
    diagnostics.warning(
      'too-new',
      place,
      `${type} needs Linux ${row.since}, and the target has ${kernel}.`,
    );
  else if (!row && known) {
    const right = `${known}.${instanceOf(name)}`;
    const fix = taken.has(right)
      ? undefined
      : { label: `Use ${known}`, edit: renameFunction(name, right) };
    diagnostics.error(
      'unknown-function',
      place,
      `There is no function ${type}. Did you mean ${known}?`,
      fix,
    );
  } else if (!row)
    diagnostics.warning(
      'unknown-function',
      place,
      `${type} is none of the 21 functions that Laituri knows, so nothing in it is checked.`,
    );
}

function checkCounts({ functions }: Gadget, diagnostics: GadgetCollector): void {
  const ports = functions.filter(({ name }) => rowOf(name)?.group === 'Serial');
  const [overKernel, overManual] = [ports[SERIAL_PORTS.kernel], ports[SERIAL_PORTS.manual]];
  const counted = `There are ${ports.length} serial ports, counting acm, gser and obex.`;
  if (overKernel)
    diagnostics.error(
      'too-many-ports',
      places.function(overKernel.name),
      `${counted} Linux has ${SERIAL_PORTS.kernel}.`,
    );
  else if (overManual)
    diagnostics.warning(
      'many-ports',
      places.function(overManual.name),
      `${counted} Linux 6.12 has ${SERIAL_PORTS.kernel}, but older kernels have ${SERIAL_PORTS.manual}.`,
    );
  for (const type of ['hid', 'printer']) {
    const surplus = functions.filter(({ name }) => typeOf(name) === type)[CHARACTER_DEVICES];
    if (surplus)
      diagnostics.error(
        'too-many-functions',
        places.function(surplus.name),
        `Linux has room for ${CHARACTER_DEVICES} ${type} functions.`,
      );
  }
}

function checkConfigurations(
  { functions, configurations }: Gadget,
  diagnostics: GadgetCollector,
): void {
  const names = new Set(functions.map(({ name }) => name));
  const numbers = new Set<number>();
  if (names.size === 0)
    diagnostics.error('no-function', 'functions', 'The gadget has no function yet.');
  for (const { name, functions: members } of configurations) {
    const [place, number] = [places.configuration(name), numberOf(name)];
    if (!/^\w[\w-]*\.\d+$/.test(name) || number < 1 || number > 255 || numbers.has(number))
      diagnostics.error(
        'bad-name',
        place,
        `“${name}” must be a label, a dot and a number of its own from 1 to 255, such as c.1.`,
      );
    numbers.add(number);
    if (members.length === 0 && names.size > 0)
      diagnostics.error(
        'empty-configuration',
        place,
        `${name} has no function, and Linux will not bind it.`,
      );
    const sound = [...new Set(members)].filter((member) => names.has(member));
    const stray = members.find((member, at) => member !== sound[at]);
    if (stray === undefined) continue;
    const fix = { label: 'Remove it', edit: changeConfiguration(name, { functions: sound }) };
    diagnostics.error(
      'bad-member',
      `${place}/functions`,
      `${name} lists ${stray}${names.has(stray) ? ' twice' : ', which is no function of this gadget'}.`,
      fix,
    );
  }
  const used = new Set(configurations.flatMap((each) => each.functions));
  for (const name of names)
    if (!used.has(name))
      diagnostics.warning(
        'unused-function',
        places.function(name),
        `${name} is in no configuration, so no host will see it.`,
      );
}

function checkBudget(gadget: Gadget, diagnostics: GadgetCollector): void {
  const budget = endpointBudget(gadget);
  for (const {
    configuration: { name },
    endpoints,
    interfaceCount,
  } of layOut(gadget)) {
    const place = places.configuration(name);
    const [most, way] =
      endpoints.in >= endpoints.out ? [endpoints.in, 'IN'] : [endpoints.out, 'OUT'];
    const needs = `${name} needs ${most} ${way} endpoints`;
    if (most > budget)
      diagnostics.error(
        'too-many-endpoints',
        place,
        `${needs}, and ${gadget.endpoints ? 'the controller' : 'USB'} has ${budget}.`,
      );
    else if (most > SMALL_CONTROLLER && !gadget.endpoints)
      diagnostics.warning(
        'many-endpoints',
        place,
        `${needs}. Small controllers have fewer: a Raspberry Pi’s dwc2 has ${SMALL_CONTROLLER}.`,
      );
    const has = `${name} has ${interfaceCount} interfaces`;
    if (interfaceCount > INTERFACES.kernel)
      diagnostics.error(
        'too-many-interfaces',
        place,
        `${has}, and Linux takes ${INTERFACES.kernel}.`,
      );
    else if (interfaceCount > INTERFACES.older)
      diagnostics.warning(
        'many-interfaces',
        place,
        `${has}, and older kernels take ${INTERFACES.older}.`,
      );
  }
}
