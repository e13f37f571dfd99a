// A gadget's parts as calls of the shell functions in runtime.sh.
import { baseName } from '../../text/path.ts';
import { type Script, sh } from '../../text/shell-quote.ts';
import { blobOf, mountOf } from '../daemon.ts';
import { entryAt, parentOf, pathIn } from '../folders.ts';
import { type Gadget, type GadgetFunction, places, typeOf, type Values } from '../gadget.ts';
import { settledValues } from '../settled.ts';
import { partsOf, rowOf } from '../table.ts';
import { CONFIGURATION_PARTS, GADGET_PARTS } from '../table/device.ts';
import type { Kind, Part } from '../table/types.ts';

export function put(path: string, value: string, kind?: Kind): Script {
  if (kind?.type === 'bytes') return sh`put_bytes ${path} ${value}`;
  if (kind?.type !== 'list') return sh`put ${path} ${value}`;
  const items = value.split(' ');
  return kind.separator === ','
    ? sh`put ${path} ${items.join(',')}`
    : sh`put_lines ${path} ${items}`;
}

/** `base` is the folder that the paths start from. */
function contents(
  parts: readonly Part[],
  values: Values,
  base: string,
  linkNames?: Values,
): { writes: Script[]; links: Script[] } {
  const [writes, links]: [Script[], Script[]] = [[], []];
  for (const [own, value] of settledValues(parts, values)) {
    const [path, entry] = [pathIn(base, own), entryAt(parts, own, value)];
    const linkPath = pathIn(parentOf(path), linkNames?.get(path) ?? baseName(path));
    if (entry.is === 'link') links.push(sh`link ${linkPath} ${pathIn(base, value)}`);
    else if (value === '') writes.push(sh`folder ${path}`);
    else writes.push(put(path, value, entry.is === 'attribute' ? entry.attribute.kind : undefined));
  }
  return { writes, links };
}

export function deviceSteps({ values }: Gadget): Script[] {
  return contents(GADGET_PARTS, values, '').writes;
}

function daemonSteps(fn: GadgetFunction): Script[] {
  const program = fn.daemon?.get('program')?.trim();
  const descriptors = blobOf(fn, 'descriptors');
  return [
    sh`mount_ffs ${fn.name} ${mountOf(fn)}`,
    ...(program ? [sh`run_ffs ${program.split(/\s+/)}`] : []),
    descriptors && !program
      ? sh`describe_ffs ${descriptors} ${blobOf(fn, 'strings')}`
      : sh`await_ffs`,
  ];
}

/** Makes the function, but does not mount an ffs one. */
export function folderSteps(fn: GadgetFunction): Script[] {
  const { module = '', option = '' } = rowOf(fn.name) ?? {};
  const { writes, links } = contents(partsOf(fn.name), fn.values, places.function(fn.name));
  return [sh`add_function ${fn.name} ${module} ${option}`, ...writes, ...links];
}

export function functionSteps(fn: GadgetFunction): Script[] {
  return [...folderSteps(fn), ...(typeOf(fn.name) === 'ffs' ? daemonSteps(fn) : [])];
}

/** These come last: a function that is in a configuration can no longer be changed. */
export function configurationSteps(gadget: Gadget, linkNames?: Values): Script[] {
  return [
    ...gadget.configurations.flatMap(({ name, values, functions }) => [
      sh`folder ${places.configuration(name)}`,
      ...contents(CONFIGURATION_PARTS, values, places.configuration(name)).writes,
      ...functions.map((fn) => {
        const linkName = linkNames?.get(places.configuration(name, fn)) ?? fn;
        return sh`link ${places.configuration(name, linkName)} ${places.function(fn)}`;
      }),
    ]),
    ...contents(GADGET_PARTS, gadget.values, '', linkNames).links,
  ];
}

/** A shell function, with an empty line between its groups of steps. */
export function shellFunction(name: string, ...groups: readonly (readonly Script[])[]): string {
  const bodies = groups
    .filter(({ length }) => length > 0)
    .map((steps) => steps.map(({ text }) => `  ${text}`).join('\n'));
  return `${name}() {\n${bodies.join('\n\n') || '  :'}\n}`;
}
