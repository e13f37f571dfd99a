/**
 * A gadget's every entry with its owner and mode, every value and every link, taken without our own
 * reader. Only the order of configurations and their links counts. `ignored` names attributes.
 */
export async function snapshotOf(guest, folder, ignored = []) {
  const filter = ignored.map((name) => `! -name ${name}`).join(' ');
  await guest.sh(`cd ${folder}; {
    find configs -maxdepth 2
    find . | sort | xargs stat -c '%N %a %u:%g'
    find . -type f -perm -400 ${filter} | sort | xargs head -n 999
  } >/tmp/snapshot`);
  return (await guest.get('/tmp/snapshot')).toString('latin1');
}

/** A host's requests set these. */
export const SET_BY_HOST = ['bcdUSB', 'bMaxPacketSize0'];
