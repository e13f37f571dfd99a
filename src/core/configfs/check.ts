// All the checks of a gadget, and of its file.
import { type Diagnostic, DiagnosticCollector, inLineOrder } from '../diagnostics/diagnostic.ts';
import { checkDaemon } from './checks/daemon.ts';
import type { GadgetDiagnostic } from './checks/diagnostic.ts';
import { checkHosts } from './checks/hosts.ts';
import { checkHid, checkMassStorage, checkNetwork } from './checks/peripherals.ts';
import { checkAudio, checkMidi2 } from './checks/sound.ts';
import { checkStructure } from './checks/structure.ts';
import { CheckedFunction } from './checks/checked-function.ts';
import { checkValues } from './checks/values.ts';
import { checkVideo } from './checks/video.ts';
import { configurationOwner, gadgetOwner } from './edit.ts';
import { parentOf } from './folders.ts';
import { type Gadget, places, typeOf } from './gadget.ts';
import { rowOf } from './table.ts';

const OWN_CHECKS = new Map([
  ['mass_storage', checkMassStorage],
  ['hid', checkHid],
  ['uac1', checkAudio],
  ['uac2', checkAudio],
  ['midi2', checkMidi2],
  ['uvc', checkVideo],
  ['ffs', checkDaemon],
]);

export function checkGadget(gadget: Gadget): GadgetDiagnostic[] {
  const { kernel } = gadget;
  // The form marks every field that is wrong, and the limits of a gadget file bound their number.
  const diagnostics = new DiagnosticCollector<GadgetDiagnostic>({
    location: 'path',
    keepsAll: true,
  });
  const targets = gadget.configurations.map(({ name }) => places.configuration(name));
  checkValues(gadgetOwner(gadget), { diagnostics, kernel, targets });
  checkStructure(gadget, diagnostics);
  for (const fn of gadget.functions) {
    const checked = new CheckedFunction(fn, kernel, diagnostics);
    checkValues(checked.owner, { diagnostics, kernel });
    (rowOf(fn.name)?.group === 'Network' ? checkNetwork : OWN_CHECKS.get(typeOf(fn.name)))?.(
      checked,
    );
  }
  for (const configuration of gadget.configurations)
    checkValues(configurationOwner(configuration), { diagnostics, kernel });
  checkHosts(gadget, diagnostics);
  return diagnostics.all;
}

/**
 * Gives each diagnostic a line: the first within its path, or else that of the nearest parent in
 * the file.
 */
export function atLines(
  diagnostics: readonly GadgetDiagnostic[],
  lines: ReadonlyMap<string, number>,
): Diagnostic[] {
  const firstLines = new Map<string, number>();
  for (const [place, line] of lines)
    for (let own = place; own !== ''; own = parentOf(own))
      firstLines.set(own, Math.min(line, firstLines.get(own) ?? line));
  const lineOf = (place: string): number =>
    place ? (firstLines.get(place) ?? lineOf(parentOf(place))) : 1;
  return inLineOrder(
    diagnostics.map(({ severity, code, message, path }) => ({
      severity,
      code,
      message,
      line: lineOf(path),
    })),
  );
}
