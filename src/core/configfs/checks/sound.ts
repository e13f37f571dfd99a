import { movePath } from '../edit.ts';
import { numberOf } from '../folders.ts';
import { SIDES } from '../table/audio.ts';
import { isNewer } from '../kernel-version.ts';
import type { CheckedFunction } from './checked-function.ts';

const MANY_RATES_SINCE = '5.18';
const UMP = { endpoints: 4, blocks: 32, groups: 16 };

export function checkAudio(checked: CheckedFunction): void {
  const { diagnostics, kernel } = checked;
  if (checked.number('c_chmask') === 0 && checked.number('p_chmask') === 0)
    diagnostics.error(
      'no-channels',
      checked.place('c_chmask'),
      'With both ways off, the sound card has no channel.',
    );
  for (const side of Object.keys(SIDES)) {
    const [rates, ratePlace] = [checked.numbers(`${side}_srate`), checked.place(`${side}_srate`)];
    if (rates.includes(0))
      diagnostics.error('out-of-range', ratePlace, 'A sample rate cannot be 0.');
    if (rates.length > 1 && isNewer(MANY_RATES_SINCE, kernel))
      diagnostics.warning(
        'too-new',
        ratePlace,
        `Several sample rates need Linux ${MANY_RATES_SINCE}, and the target has ${kernel}.`,
      );
    const span = checked.number(`${side}_volume_max`) - checked.number(`${side}_volume_min`);
    if (span <= 0)
      diagnostics.error(
        'volume-range',
        checked.place(`${side}_volume_max`),
        'The highest volume must be above the lowest.',
      );
    else if (span % checked.number(`${side}_volume_res`) > 0)
      diagnostics.error(
        'volume-range',
        checked.place(`${side}_volume_res`),
        `The volume step must divide the range, which is ${span}.`,
      );
  }
}

export function checkMidi2(checked: CheckedFunction): void {
  const { diagnostics } = checked;
  const [endpoints, blocks] = [checked.folders('ep.#'), checked.folders('ep.#/block.#')];
  checkNumbering(checked, endpoints, UMP.endpoints);
  for (const endpoint of endpoints) {
    const own = checked.foldersIn(endpoint, 'ep.#/block.#');
    checkNumbering(checked, own, UMP.blocks);
    if (own.length === 0)
      diagnostics.warning(
        'no-block',
        checked.place(endpoint),
        `${endpoint} has no function block, so it has no ports.`,
        checked.fix('Add one', { [`${endpoint}/block.0`]: '' }),
      );
    const capabilities = checked.number(`${endpoint}/protocol_caps`);
    if (capabilities < 3 && capabilities !== checked.number(`${endpoint}/protocol`))
      diagnostics.error(
        'midi-protocol',
        checked.place(`${endpoint}/protocol`),
        `${endpoint} starts with a protocol that it does not speak.`,
      );
  }
  const legacyGroups = (block: string): number => checked.number(`${block}/midi1_num_groups`);
  for (const block of blocks) {
    const [first, legacyFirst] = [
      checked.number(`${block}/first_group`),
      checked.number(`${block}/midi1_first_group`),
    ];
    const end = first + checked.number(`${block}/num_groups`);
    if (end > UMP.groups)
      diagnostics.error(
        'midi-groups',
        checked.place(`${block}/num_groups`),
        `${block} reaches past the last group, which is ${UMP.groups - 1}.`,
      );
    else if (
      legacyGroups(block) > 0 &&
      (legacyFirst < first || legacyFirst + legacyGroups(block) > end)
    )
      diagnostics.error(
        'midi-groups',
        checked.place(`${block}/midi1_first_group`),
        `The MIDI 1.0 groups of ${block} must be among its own, ${first} to ${end - 1}.`,
      );
  }
  if (blocks.every((block) => legacyGroups(block) === 0))
    diagnostics.error(
      'midi-groups',
      checked.place('ep.0/block.0/midi1_num_groups'),
      'Linux needs at least one group for MIDI 1.0 hosts.',
    );
}

/** Numbered folders must have no gap, as Linux ignores all that follow one. */
function checkNumbering(checked: CheckedFunction, folders: readonly string[], most: number): void {
  const sorted = [...folders].sort((a, b) => numberOf(a) - numberOf(b));
  const at = sorted.findIndex((folder, index) => numberOf(folder) !== index || index >= most);
  const folder = sorted[at];
  if (folder === undefined) return;
  const right = `${folder.slice(0, folder.lastIndexOf('.'))}.${at}`;
  if (at >= most)
    checked.diagnostics.error(
      'too-many-parts',
      checked.place(folder),
      `Linux takes ${most} of these, so ${folder} is one too many.`,
    );
  else
    checked.diagnostics.error(
      'number-gap',
      checked.place(folder),
      `The numbers must run from 0 with no gap, so ${folder} must be ${right}.`,
      {
        label: 'Renumber it',
        edit: movePath(checked.owner, folder, right),
      },
    );
}
