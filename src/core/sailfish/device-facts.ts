import { sh } from '../text/shell-quote.ts';
import type { AnswersTo } from './answer.ts';

export type Backend = 'configfs' | 'android_usb';

interface Volume {
  readonly mountPoint: string;
  readonly bytes: number;
  readonly freeBytes: number;
}

/** What a device reports about itself. A text that it does not report is `''`. */
export interface DeviceFacts {
  /** Differs between devices. */
  readonly id: string;
  readonly model: string;
  readonly system: string;
  readonly isSailfish: boolean;
  readonly release: string;
  /** The architecture of its packages. A phone with a 64-bit kernel may have 32-bit ones. */
  readonly arch: string;
  readonly kernel: string;
  readonly user: string;
  readonly isRoot: boolean;
  readonly home: string;
  readonly volumes: readonly Volume[];
  readonly battery: { readonly percent: number; readonly status: string } | undefined;
  readonly backend: Backend | undefined;
  /** The user may not look into configfs, so a gadget may be there though `backend` is absent. */
  readonly isConfigfsClosed: boolean;
  /** The kernel's gadget functions, as configfs names them. Absent if the kernel does not list them. */
  readonly functions: readonly string[] | undefined;
  readonly tools: ReadonlySet<string>;
  readonly hasSerialLogin: boolean;
  /** The device's own address in this connection, if that is SSH. */
  readonly sshAddress: string;
}

const TOOLS = 'devel-su sudo su rpm pkcon ssu dbus-send journalctl usb_moded'.split(' ');

/** The part after `CONFIG_USB_CONFIGFS_` or `usb_f_`, where it is not the function's own name. */
const FUNCTION_NAMES = new Map([
  ['serial', ['gser']],
  ['ecm_subset', ['geth']],
  ['fs', ['ffs']],
  ['lb_ss', ['Loopback', 'SourceSink']],
  ['ss_lb', ['Loopback', 'SourceSink']],
  ['cdev', ['cser']],
  ['uevent', []],
]);

const CLOSED = 2;

export const FACT_SCRIPTS = {
  os: sh`cat /etc/os-release`,
  hardware: sh`cat /etc/hw-release`,
  board: sh`cat /proc/device-tree/model 2>/dev/null || cat /sys/class/dmi/id/product_name`,
  id: sh`cat /etc/machine-id 2>/dev/null || uname -n`,
  kernel: sh`uname -r`,
  arch: sh`rpm -q --qf '%{ARCH}' rpm >/dev/null 2>&1 && rpm -q --qf '%{ARCH}' rpm || uname -m`,
  user: sh`id -u; id -un; printf %s "$HOME"`,
  volumes: sh`df -Pk / "$HOME" /run/media/*/* 2>/dev/null; true`,
  battery: sh`for s in /sys/class/power_supply/*; do grep -qs Battery "$s/type" && cat "$s/capacity" "$s/status" 2>/dev/null && exit; done; false`,
  options: sh`{ gzip -dc /proc/config.gz || cat "/boot/config-$(uname -r)"; } 2>/dev/null | grep ^CONFIG_USB_CONFIGFS`,
  modules: sh`grep -o 'usb_f_[a-z0-9_]*' "/lib/modules/$(uname -r)/modules.dep"`,
  android: sh`cd /sys/class/android_usb/android0 && [ -e functions ] && ls`,
  gadgets: sh`for r in /config /sys/kernel/config; do
    ls -d "$r"/usb_gadget/*/ 2>/dev/null && exit
    for f in "$r" "$r/usb_gadget"; do [ ! -d "$f" ] || { [ -r "$f" ] && [ -x "$f" ]; } || s=${CLOSED}; done
  done; exit "\${s:-1}"`,
  tools: sh`for t in ${TOOLS}; do command -v "$t" >/dev/null && echo "$t"; done; [ ! -x /usr/sbin/usb_moded ] || echo usb_moded`,
  serialLogin: sh`[ -e /etc/laituri-serial-login.sh ]`,
  ssh: sh`printf %s "$SSH_CONNECTION"`,
};

type Answers = AnswersTo<typeof FACT_SCRIPTS>;

export function parseFacts(answers: Answers): DeviceFacts {
  const has = (key: keyof Answers): boolean => answers[key].status === 0;
  const text = (key: keyof Answers): string =>
    has(key) ? answers[key].text.replaceAll('\0', '').trim() : '';
  const lines = (key: keyof Answers): string[] => text(key).split('\n').filter(Boolean);
  const os = parseReleaseFile(text('os'));
  const [userId, user = '', ...home] = lines('user');
  const [percent = '', status = ''] = lines('battery');
  const optionNames = lines('options').flatMap(
    (line) => /^CONFIG_USB_CONFIGFS_(?:F_)?(\w+)=[ym]/.exec(line)?.[1] ?? [],
  );
  const named = (
    has('options') ? optionNames : lines('modules').map((name) => name.slice('usb_f_'.length))
  )
    .map((name) => name.toLowerCase())
    .flatMap((name) => FUNCTION_NAMES.get(name) ?? name);
  const functions = has('android')
    ? lines('android').flatMap((name) => /^f_(.+)/.exec(name)?.[1] ?? [])
    : named;
  return {
    id: text('id'),
    model: parseReleaseFile(text('hardware')).get('NAME') || text('board') || 'Linux device',
    system: os.get('PRETTY_NAME') ?? os.get('NAME') ?? 'Linux',
    isSailfish: os.get('ID') === 'sailfishos',
    release: os.get('VERSION_ID') ?? '',
    arch: text('arch'),
    kernel: text('kernel'),
    user,
    isRoot: userId === '0',
    home: home.join('\n') || '/',
    volumes: parseVolumes(lines('volumes')),
    battery: /^\d+$/.test(percent) ? { percent: Number(percent), status } : undefined,
    backend: has('gadgets') ? 'configfs' : has('android') ? 'android_usb' : undefined,
    isConfigfsClosed: answers.gadgets.status === CLOSED,
    functions: functions.length > 0 ? [...new Set(functions)].sort() : undefined,
    tools: new Set(lines('tools')),
    hasSerialLogin: has('serialLogin'),
    sshAddress: text('ssh').split(' ')[2] ?? '',
  };
}

function parseReleaseFile(text: string): Map<string, string> {
  return new Map(
    Array.from(text.matchAll(/^(\w+)=(.*)/gm), ([, key = '', value = '']) => [
      key,
      value
        .trimEnd()
        .replace(/^(["'])(.*)\1$/, '$2')
        .replace(/\\(.)/g, '$1'),
    ]),
  );
}

function parseVolumes(lines: readonly string[]): Volume[] {
  const volumes = new Map<string, Volume>();
  for (const line of lines) {
    const [, total, free, mountPoint] = /\s(\d+) +\d+ +(\d+) +\d+% (.+)/.exec(line) ?? [];
    if (mountPoint && Number(total) > 0)
      volumes.set(mountPoint, {
        mountPoint,
        bytes: Number(total) * 1024,
        freeBytes: Number(free) * 1024,
      });
  }
  return [...volumes.values()];
}
