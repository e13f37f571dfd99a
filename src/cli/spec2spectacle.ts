import { existsSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { BACKUP_FOLDER } from '../core/spectacle/backup-path.ts';
import { specToSpectacle } from '../core/spectacle/convert/from-spec.ts';
import { SPECTACLE_VERSION } from '../core/spectacle/generate/blocks.ts';
import { writeAtomically } from './atomic-write.ts';
import { type Command, readOperands } from './command.ts';
import {
  chooseInput,
  COMMON_OPTIONS,
  NOTHING_WRITTEN,
  reportOutcome,
  save,
  yamlPathFor,
} from './conversion.ts';
import { print } from './output.ts';
import { asker, tell } from './specify-dialogue.ts';
import { filesEndingIn } from './specify-files.ts';
import { ENCODING_HELP, TextFiles } from './text-files.ts';

const OPTIONS = {
  ...COMMON_OPTIONS,
  'replace-macros': { type: 'boolean', short: 'r' },
  'no-builder-parsing': { type: 'boolean' },
} as const;

const DOUBTS = [
  ['.yaml', 'so this package may already be converted'],
  ['.ini', 'and if that is spec-builder’s, ini2spectacle converts it'],
] as const;

export const spec2spectacle: Command = {
  help: `laituri spec2spectacle [SPEC] [-o YAML] [-r] [-f] [--no-builder-parsing]
  Converts a hand-written spec to a Spectacle file and a new spec. The old one moves to spec.backup/.
  -o, --output YAML      write this file instead
  -r, --replace-macros   write the spec's own macros out in the tags
  -f, --include-files    put the file lists into the YAML
  --no-builder-parsing   leave all of %build and %install in blocks
  ${ENCODING_HELP}`,

  async run(words) {
    const { values, operands } = readOperands(words, OPTIONS);
    if (values.version) {
      print(SPECTACLE_VERSION);
      return;
    }
    const input = chooseInput(operands, '.spec');
    const files = new TextFiles(values.encoding);
    const conversion = specToSpectacle(await files.read(input), {
      replaceMacros: values['replace-macros'],
      filesInYaml: values['include-files'],
      noBuilderParsing: values['no-builder-parsing'],
    });
    const texts = reportOutcome(input, conversion);
    const ask = asker(true);
    for (const [suffix, doubt] of DOUBTS) {
      const [found] = filesEndingIn(suffix, dirname(input));
      if (found && !ask(`There is ${found}, ${doubt}. Go on?`, false))
        throw new Error(NOTHING_WRITTEN);
    }

    const { name, changes } = conversion;
    const yamlPath = yamlPathFor(input, '.spec', values.output);
    // A conversion into another folder replaces nothing.
    const inputs = resolve(dirname(yamlPath)) === resolve(dirname(input)) ? [input] : [];
    save({ name, ...texts, yamlPath, inputs, backupFolder: BACKUP_FOLDER });
    if (changes !== undefined) saveChanges(join(dirname(yamlPath), `${name}.changes`), changes);
    files.tellOfNewFormat();
  },
};

function saveChanges(path: string, text: string): void {
  if (existsSync(path))
    tell(`${path} is left as it is, so the %changelog is only in the old spec.`);
  else {
    writeAtomically(path, text);
    tell(`Created ${path}.`);
  }
}
