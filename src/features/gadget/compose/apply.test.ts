import { describe, expect, it } from 'vitest';
import { readGadgetFile } from '../../../core/configfs/file/read.ts';
import { NeedsRoot } from '../../device/index.ts';
import { applyJob, trialProblem } from './apply.ts';

/** Shaped like a Sony phone's, in developer mode. */
const PHONE = `kernel
 5.4.210
mounts
 none /config configfs rw 0 0
controllers
 a600000.dwc3
folder g1
folder g1/functions
folder g1/functions/gsi.rndis
folder g1/functions/mtp.gs0
folder g1/functions/ffs.adb
folder g1/functions/acm.idle
folder g1/functions/mass_storage.0
file g1/functions/mass_storage.0/vendors_own
 3
folder g1/configs
folder g1/configs/b.1
link g1/configs/b.1/f1
 ../../../../usb_gadget/g1/functions/gsi.rndis
folder g1/os_desc
link g1/os_desc/b.1
 ../../../usb_gadget/g1/configs/b.1
file g1/os_desc/qw_sign
file g1/bcdDevice
 0x0504
file g1/UDC
 a600000.dwc3
`;
const WITH_USB_MODED = {
  tools: new Set(['usb_moded']),
  user: 'defaultuser',
  sshAddress: '192.168.2.15',
};
const BOARD = { ...WITH_USB_MODED, tools: new Set() };

async function planOf(file, { listing = PHONE, facts = WITH_USB_MODED } = {}) {
  const { gadget } = readGadgetFile(`vendor: 0x1d6b\nproduct: 0x0104\n${file}`);
  const plan = await applyJob(gadget, 60, () => 'id').plan({ read: async () => listing }, facts);
  const stepsOf = (name) =>
    new RegExp(`^${name}\\(\\) \\{\\n([^]*?)\\n\\}`, 'm')
      .exec(plan.steps[0].input)[1]
      .split(/\n+/)
      .map((line) => line.trim());
  return { ...plan, stepsOf, told: plan.items.map(({ name, detail }) => `${name} ${detail}`) };
}

it('makes no plan from a gadget that it may not read', async () => {
  const listing = 'controllers\n udc\nfolder g1\ndenied g1\n';
  await expect(planOf('functions: { acm.0: }', { listing })).rejects.toStrictEqual(
    new NeedsRoot('Only root can read g1.'),
  );
});

describe('beside usb-moded', () => {
  it('keeps the configuration and the vendor’s functions', async () => {
    const { stepsOf, told } = await planOf('functions: { gser.0: }');
    expect(stepsOf('new_gadget')).toEqual([
      'drop_configurations b.1',
      'put idVendor 0x1d6b',
      'put idProduct 0x0104',
      'add_function gser.0 usb_f_serial CONFIG_USB_CONFIGFS_SERIAL',
      'folder configs/b.1',
      'link configs/b.1/gser.0 functions/gser.0',
      'link os_desc/config configs/b.1',
      'bind_gadget',
    ]);
    expect(stepsOf('drop_old')).toEqual([`printf '%s\\n' gser.0 >"$state/$name.added"`]);
    expect(told.slice(1)).toEqual([
      'gser.0 is new',
      'gsi.rndis is unlinked, and stays for usb-moded',
    ]);
  });

  it('removes a function that an earlier draft added', async () => {
    const listing = `file /run/laituri-gadget/g1.added\n mass_storage.0\n${PHONE}`;
    const { stepsOf } = await planOf('functions: { gser.0: }', { listing });
    expect(stepsOf('drop_old').slice(0, -1)).toEqual(['drop_function mass_storage.0']);
  });

  it('puts no disk into the function that charging uses', async () => {
    const { told } = await planOf('functions: { mass_storage.0: { lun.0/file: /disk } }');
    expect(told[1]).toBe('mass_storage.0_laituri is new, and stands for mass_storage.0');
  });

  it('changes usb-moded’s gadget while that is unbound, whatever the draft is named', async () => {
    const listing = PHONE.replace('UDC\n a600000.dwc3', 'UDC');
    const { told } = await planOf('name: mine\nfunctions: { gser.0: }', { listing });
    expect(told[0]).toBe('Gadget g1 is changed in place, until the next boot');
  });

  it('refuses a second configuration', async () => {
    const { obstacles } = await planOf(
      'functions: { gser.0: }\nconfigurations: { c.1: { functions: [gser.0] }, c.2: { functions: [gser.0] } }',
    );
    expect(obstacles).toEqual([
      'usb-moded’s gadget must keep its 1 configuration, and the draft has 2.',
    ]);
  });
});

it.each([
  ['gsi.rndis', '192.168.2.15'],
  ['rndis_bam.rndis', '192.168.2.15'],
  ['cser.dun.0', ''],
])('warns that the connection may run over %s', async (name, sshAddress) => {
  const { warnings } = await planOf('functions: { Loopback.0: }', {
    listing: PHONE.replaceAll('gsi.rndis', name),
    facts: { ...WITH_USB_MODED, sshAddress },
  });
  expect(warnings).toContain(
    `The new gadget has no ${name}. If this connection runs over that, the change will be undone.`,
  );
});

it('goes back to the release, the link names and the unknown settings that the device had', async () => {
  const { stepsOf } = await planOf(
    'bcdDevice: 0x0200\nfunctions: { mass_storage.0: { stall: 1 } }',
    { facts: BOARD },
  );
  expect(stepsOf('old_gadget')).toEqual(
    expect.arrayContaining([
      'reset_to bcdDevice 0x0504',
      '(reset_to functions/mass_storage.0/vendors_own 3) 2>/dev/null',
      'link configs/b.1/f1 functions/gsi.rndis',
      'link os_desc/b.1 configs/b.1',
    ]),
  );
});

it('writes a signature, which cannot be taken back, only after the kernel has bound the rest', async () => {
  const { stepsOf, warnings } = await planOf(
    'os_desc: { qw_sign: MSFT100 }\nfunctions: { gser.0: }',
  );
  const steps = stepsOf('new_gadget');
  expect(steps.slice(steps.indexOf('bind_gadget'))).toEqual([
    'bind_gadget',
    'unbind_gadget',
    'put os_desc/qw_sign MSFT100',
    'bind_gadget',
  ]);
  expect(warnings.join()).toContain('Linux cannot take back the new signature');
});

it('tells of an ffs function’s program only if it sets that function up', async () => {
  const { warnings } = await planOf('functions: { ffs.adb: , ffs.new: }');
  expect(
    warnings.flatMap((text) => /No program is named for (\S+)\./.exec(text)?.[1] ?? []),
  ).toEqual(['ffs.new']);
});

it('does not promise that a serial function goes', async () => {
  const { told } = await planOf('functions: { Loopback.0: }', { facts: BOARD });
  expect(told).toContain('acm.idle goes, or is only unlinked if a login has its port');
  expect(told).toContain('mtp.gs0 goes');
});

it('starts nothing if the gadget has changed since the plan', async () => {
  const { steps } = await planOf('functions: { gser.0: }');
  const read = async () =>
    PHONE.replace('functions/gsi.rndis\nfolder g1/os', 'functions/mtp.gs0\nfolder g1/os');
  const withShell = (job) => job({ read });
  await expect(steps[0].run({ look: withShell, use: withShell })).rejects.toThrow(
    'The device’s gadget is no longer as the plan saw it, and was left alone.',
  );
});

it('tells what a rollback could not remove', () => {
  expect(trialProblem({ id: 'a', status: 'restored', errors: 'acm.0 stays.' })).toBe(
    'The new gadget was not confirmed in time, so the device went back to the old one.\nacm.0 stays.',
  );
});
