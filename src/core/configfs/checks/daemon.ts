import { BLOB, outlineOf } from '../daemon.ts';
import { daemonOwner, setValues } from '../edit.ts';
import { places } from '../gadget.ts';
import { readValue } from '../values.ts';
import { isNewer } from '../kernel-version.ts';
import type { CheckedFunction } from './checked-function.ts';

const BLOBS = ['descriptors', 'strings'] as const;
const KEYS = ['mount', 'program', ...BLOBS];
const DFU_SINCE = '6.12';

export function checkDaemon({ fn, kernel, diagnostics }: CheckedFunction): void {
  const owner = daemonOwner(fn);
  const place = (key: string): string => places.daemon(fn.name, key);
  const given = (key: string): string => owner.values.get(key)?.trim() ?? '';
  for (const [key, value] of owner.values) {
    const fix = { label: 'Remove it', edit: setValues(owner, { [key]: undefined }) };
    const { code, problem } = readValue(
      BLOBS.some((blob) => blob === key) ? BLOB : { type: 'text', maxBytes: 4095 },
      value,
    );
    if (!KEYS.includes(key))
      diagnostics.error(
        'unknown-key',
        place(key),
        `There is no ${key}. The keys are ${KEYS.join(', ')}.`,
        fix,
      );
    else if (code) diagnostics.error(code, place(key), `${key} ${problem}.`);
  }
  if (!/^(\/\S+)?$/.test(owner.values.get('mount') ?? ''))
    diagnostics.error(
      'relative-path',
      place('mount'),
      'The mount point needs its full path, from /, with no spaces.',
    );

  const [hasDescriptors, hasStrings] = BLOBS.map((blob) => given(blob) !== '');
  if (given('program')) {
    diagnostics.note(
      'runs-program',
      place('program'),
      `The script starts this as root: ${given('program')}`,
    );
    if (hasDescriptors)
      diagnostics.note(
        'unused-descriptors',
        place('descriptors'),
        'The program writes its own descriptors, so these serve only the diagram.',
      );
  } else if (hasDescriptors !== hasStrings)
    diagnostics.error(
      'ffs-blob',
      place(hasStrings ? 'descriptors' : 'strings'),
      'ep0 needs both blobs: the descriptors, and then the strings.',
    );
  else if (!hasDescriptors)
    diagnostics.note(
      'needs-program',
      places.function(fn.name),
      `No program is named for ${fn.name}. The script mounts it, and waits 10 s for one to write its descriptors.`,
    );

  const outline = outlineOf(fn);
  for (const [blob, found] of [
    ['descriptors', outline?.diagnostics],
    ['strings', outline?.stringDiagnostics],
  ] as const) {
    const error = found?.find(({ severity }) => severity === 'error');
    if (error)
      diagnostics.error(
        'ffs-blob',
        place(blob),
        `The ${blob} are faulty at byte ${error.offset}: ${error.message}`,
      );
  }
  if (outline?.hasDfu && isNewer(DFU_SINCE, kernel))
    diagnostics.warning(
      'too-new',
      place('descriptors'),
      `A DFU descriptor needs Linux ${DFU_SINCE}, and the target has ${kernel}.`,
    );
}
