import { movePath } from '../edit.ts';
import { numberOf } from '../folders.ts';
import { SIDES } from '../table/audio.ts';
import { isNewer } from './finding.ts';
import type { Subject } from './subject.ts';

const MANY_RATES_SINCE = '5.18';
const UMP = { endpoints: 4, blocks: 32, groups: 16 };

export function checkAudio(subject: Subject): void {
  const { report, kernel } = subject;
  if (subject.number('c_chmask') === 0 && subject.number('p_chmask') === 0)
    report.error(
      'no-channels',
      subject.place('c_chmask'),
      'With both ways off, the sound card has no channel.',
    );
  for (const side of Object.keys(SIDES)) {
    const [rates, ratePlace] = [subject.numbers(`${side}_srate`), subject.place(`${side}_srate`)];
    if (rates.includes(0)) report.error('out-of-range', ratePlace, 'A sample rate cannot be 0.');
    if (rates.length > 1 && isNewer(MANY_RATES_SINCE, kernel))
      report.warning(
        'too-new',
        ratePlace,
        `Several sample rates need Linux ${MANY_RATES_SINCE}, and the target has ${kernel}.`,
      );
    const span = subject.number(`${side}_volume_max`) - subject.number(`${side}_volume_min`);
    if (span <= 0)
      report.error(
        'volume-range',
        subject.place(`${side}_volume_max`),
        'The highest volume must be above the lowest.',
      );
    else if (span % subject.number(`${side}_volume_res`) > 0)
      report.error(
        'volume-range',
        subject.place(`${side}_volume_res`),
        `The volume step must divide the range, which is ${span}.`,
      );
  }
}

export function checkMidi2(subject: Subject): void {
  const { report } = subject;
  const [endpoints, blocks] = [subject.folders('ep.#'), subject.folders('ep.#/block.#')];
  checkNumbering(subject, endpoints, UMP.endpoints);
  for (const endpoint of endpoints) {
    const own = subject.foldersIn(endpoint, 'ep.#/block.#');
    checkNumbering(subject, own, UMP.blocks);
    if (own.length === 0)
      report.warning(
        'no-block',
        subject.place(endpoint),
        `${endpoint} has no function block, so it has no ports.`,
        subject.fix('Add one', { [`${endpoint}/block.0`]: '' }),
      );
    const capabilities = subject.number(`${endpoint}/protocol_caps`);
    if (capabilities < 3 && capabilities !== subject.number(`${endpoint}/protocol`))
      report.error(
        'midi-protocol',
        subject.place(`${endpoint}/protocol`),
        `${endpoint} starts with a protocol that it does not speak.`,
      );
  }
  const legacyGroups = (block: string): number => subject.number(`${block}/midi1_num_groups`);
  for (const block of blocks) {
    const [first, legacyFirst] = [
      subject.number(`${block}/first_group`),
      subject.number(`${block}/midi1_first_group`),
    ];
    const end = first + subject.number(`${block}/num_groups`);
    if (end > UMP.groups)
      report.error(
        'midi-groups',
        subject.place(`${block}/num_groups`),
        `${block} reaches past the last group, which is ${UMP.groups - 1}.`,
      );
    else if (
      legacyGroups(block) > 0 &&
      (legacyFirst < first || legacyFirst + legacyGroups(block) > end)
    )
      report.error(
        'midi-groups',
        subject.place(`${block}/midi1_first_group`),
        `The MIDI 1.0 groups of ${block} must be among its own, ${first} to ${end - 1}.`,
      );
  }
  if (blocks.every((block) => legacyGroups(block) === 0))
    report.error(
      'midi-groups',
      subject.place('ep.0/block.0/midi1_num_groups'),
      'Linux needs at least one group for MIDI 1.0 hosts.',
    );
}

/** Linux ignores all that follows a gap. */
function checkNumbering(subject: Subject, folders: readonly string[], most: number): void {
  const sorted = [...folders].sort((a, b) => numberOf(a) - numberOf(b));
  const at = sorted.findIndex((folder, index) => numberOf(folder) !== index || index >= most);
  const folder = sorted[at];
  if (folder === undefined) return;
  const right = `${folder.slice(0, folder.lastIndexOf('.'))}.${at}`;
  if (at >= most)
    subject.report.error(
      'too-many-parts',
      subject.place(folder),
      `Linux takes ${most} of these, so ${folder} is one too many.`,
    );
  else
    subject.report.error(
      'number-gap',
      subject.place(folder),
      `The numbers must run from 0 with no gap, so ${folder} must be ${right}.`,
      {
        label: 'Renumber it',
        edit: movePath(subject.owner, folder, right),
      },
    );
}
