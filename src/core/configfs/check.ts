// All the checks of a gadget, and of its file.
import { type Diagnostic, inLineOrder } from '../diagnostics/diagnostic.ts';
import { checkDaemon } from './checks/daemon.ts';
import { type Finding, Report } from './checks/finding.ts';
import { checkHosts } from './checks/hosts.ts';
import { checkHid, checkMassStorage, checkNetwork } from './checks/peripherals.ts';
import { checkAudio, checkMidi2 } from './checks/sound.ts';
import { checkStructure } from './checks/structure.ts';
import { Subject } from './checks/subject.ts';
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

export function checkGadget(gadget: Gadget): Finding[] {
  const [report, { kernel }] = [new Report(), gadget];
  const targets = gadget.configurations.map(({ name }) => places.configuration(name));
  checkValues(gadgetOwner(gadget), { report, kernel, targets });
  checkStructure(gadget, report);
  for (const fn of gadget.functions) {
    const subject = new Subject(fn, kernel, report);
    checkValues(subject.owner, { report, kernel });
    (rowOf(fn.name)?.group === 'Network' ? checkNetwork : OWN_CHECKS.get(typeOf(fn.name)))?.(
      subject,
    );
  }
  for (const configuration of gadget.configurations)
    checkValues(configurationOwner(configuration), { report, kernel });
  checkHosts(gadget, report);
  return report.all;
}

/** A place that the file does not name is shown at the first line within it, or else at its parent's. */
export function asDiagnostics(
  findings: readonly Finding[],
  lines: ReadonlyMap<string, number>,
): Diagnostic[] {
  const firstLines = new Map<string, number>();
  for (const [place, line] of lines)
    for (let own = place; own !== ''; own = parentOf(own))
      firstLines.set(own, Math.min(line, firstLines.get(own) ?? line));
  const lineOf = (place: string): number =>
    place ? (firstLines.get(place) ?? lineOf(parentOf(place))) : 1;
  return inLineOrder(
    findings.map(({ severity, code, message, place }) => ({
      severity,
      code,
      message,
      line: lineOf(place),
    })),
  );
}
