import { msg, str } from '@lit/localize';
import { plural } from '../../../platform/plural.ts';
import { parseConfigFile, LEGACY_SETTINGS } from '../../../core/sailfish/usb-moded/config-files.ts';
import { Upload } from '../../../io/remote-shell/transfer.ts';
import { areEqual } from '../../../core/text/bytes.ts';
import { visibleText } from '../../../core/text/exact-text.ts';
import { errorMessage } from '../../../core/text/format.ts';
import { compactHex } from '../../../core/text/hex.ts';
import { sh } from '../../../core/text/shell-quote.ts';
import { bytesToSave, formatToSave } from '../../../core/text/source-file.ts';
import { describeFormat } from '../../../core/text/text-format.ts';
import {
  type ConfigDrafts,
  type DeviceConfig,
  type Draft,
  draftsToWrite,
  encodingOf,
  encodingToWrite,
  readConfig,
} from '../config-drafts.ts';
import { lostDefaults, viewConfig } from '../config-view.ts';
import { impossible, type Job, type Step } from '../job.ts';
import { parentOf } from './transfer-steps.ts';

const RELOAD = sh`systemctl reload usb-moded`;

/** `stamp` goes into the backups' names, which do not end in .ini, so the daemon ignores them. */
export function writeConfigJob(drafts: ConfigDrafts, stamp: string): Job {
  return {
    title: msg('Write the configuration'),
    async plan(commands, facts) {
      if (!facts.tools.has('usb_moded')) return impossible(msg('This device has no usb-moded.'));
      const config = await readConfig(commands);
      const files = await encodeDrafts(drafts, config).catch(errorMessage);
      if (typeof files === 'string') return impossible(files);
      const changes = files.map(({ path, text, base, bytes, conversion }) => {
        const present = config.files.get(path)?.text ?? null;
        const exists = present !== null || config.unreadable.includes(path);
        const backup = `${path}.${stamp}.bak`;
        const content = new Blob([bytes]);
        const upload = new Upload({ path, size: content.size, identity: compactHex(bytes) });
        const before = exists
          ? sh`[ -e ${backup} ] || cp -p ${path} ${backup}`
          : sh`mkdir -p ${parentOf(path)}`;
        const after = text === null ? sh`rm -f ${path}` : sh`chmod a+r ${path}`;
        return {
          path,
          text,
          bytes,
          conversion,
          present,
          exists,
          backup,
          content,
          upload,
          before,
          after,
          hasChangedOnDevice: present !== base,
        };
      });
      const step: Step = {
        title: msg('Keep backups, write, reload, and read it back'),
        asRoot: true,
        scripts: [
          ...changes.flatMap(({ text, before, upload, after }) => [
            before,
            ...(text === null ? [] : upload.scripts),
            after,
          ]),
          RELOAD,
        ],
        run: ({ use, progress }) =>
          use(async (own) => {
            for (const [at, { text, before, upload, content, after }] of changes.entries()) {
              await own.check(before);
              if (text !== null) await upload.run(own, content, () => progress(at, changes.length));
              await own.check(after);
            }
            const written = (await readConfig(own)).files;
            const wrong = changes.find(({ path, text, bytes }) => {
              const file = written.get(path);
              return text === null ? file !== undefined : !file || !areEqual(file.bytes, bytes);
            });
            if (wrong)
              throw new Error(msg(str`${wrong.path} does not read back as it was written.`));
            const { status, text } = await own.run(RELOAD);
            if (status !== 0)
              throw new Error(
                msg(str`The files are written, but usb-moded was not reloaded. ${text}`),
              );
            drafts.remove(
              ...changes
                .filter(({ path, text }) => drafts.get(path)?.text === text)
                .map(({ path }) => path),
            );
          }),
      };
      const view = viewConfig(config, drafts, facts);
      const changed = view.files.filter(({ path }) => drafts.get(path));
      const configfsOf = (path: string, text: string | null): string =>
        parseConfigFile(path, text ?? '')
          .ini.section('configfs')
          .map(({ key, value }) => `${key}=${value}`)
          .join();
      return {
        items: changes.map(({ path, text, exists, backup, conversion }) => ({
          name: visibleText(path),
          detail: exists
            ? `${text === null ? msg('Deleted') : describeWrite(false, conversion)}. ${msg(str`The old one is kept as ${visibleText(backup)}`)}`
            : text === null
              ? msg('Already gone from the device')
              : describeWrite(true, conversion),
        })),
        obstacles: [
          ...lostDefaults(view),
          ...changed.flatMap(({ path, diagnostics }) => [
            ...(path === LEGACY_SETTINGS
              ? [
                  msg(
                    str`usb-moded deletes ${path} when it next saves. Put the settings in a file of another name.`,
                  ),
                ]
              : []),
            ...diagnostics
              .filter(({ severity }) => severity === 'error')
              .map(({ line, message }) => msg(str`${path}, line ${line}: ${message}`)),
          ]),
        ],
        warnings: changes.flatMap(({ path, text, present, hasChangedOnDevice }) => [
          ...(hasChangedOnDevice
            ? [
                msg(
                  str`The device’s ${path} is not the one that you started from. Yours replaces it.`,
                ),
              ]
            : []),
          ...(configfsOf(path, text) === configfsOf(path, present)
            ? []
            : [
                msg(
                  '[configfs] takes effect only when usb-moded next starts. A wrong value there leaves the phone without USB.',
                ),
              ]),
        ]),
        steps: [step],
        acceptLabel: msg('Write'),
        outcome: plural(
          changes.length,
          changes.every(({ text }) => text === null)
            ? msg('one {Deleted # file} other {Deleted # files}')
            : msg('one {Wrote # file} other {Wrote # files}'),
        ),
      };
    },
  };
}

function describeWrite(isNew: boolean, conversion: Conversion | undefined): string {
  if (!conversion) return isNew ? msg('New') : msg('Changed');
  const { from, to } = conversion;
  return isNew
    ? msg(str`New, and saved as ${to}. It was ${from}`)
    : msg(str`Changed, and saved as ${to}. It was ${from}`);
}

/** The names of a file's old and new encodings. */
interface Conversion {
  readonly from: string;
  readonly to: string;
}

interface EncodedDraft extends Draft {
  readonly path: string;
  readonly bytes: Uint8Array<ArrayBuffer>;
  readonly conversion: Conversion | undefined;
}

/** Rejects with a sentence if a file's encoding lacks one of its characters. */
function encodeDrafts(drafts: ConfigDrafts, config: DeviceConfig): Promise<EncodedDraft[]> {
  return Promise.all(
    draftsToWrite(drafts).map(async ([path, draft]) => {
      const opened = encodingOf(drafts, path, config);
      const encoded = encodingToWrite(opened);
      const [from = '', to = ''] = [opened.format, formatToSave(encoded)].map(
        (format) => (format && describeFormat(format)) || 'UTF-8',
      );
      const conversion = from === to ? undefined : { from, to };
      const bytes = await bytesToSave({ ...encoded, path, text: draft.text ?? '' });
      return { ...draft, path, bytes, conversion };
    }),
  );
}
