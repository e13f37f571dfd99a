import { loadOurs, readUnpacked } from './bundle.mjs';
import { median, printTable } from './report.mjs';

/** Plans each package of the catalogue for a device that has every second one. */
export async function measurePlanning(repository, peerMs) {
  const { primaryReader, buildCatalogue, PackageSet, planInstall } = await loadOurs();
  const reader = primaryReader();
  reader.write(readUnpacked(repository, 'primary'));
  const all = buildCatalogue({ packages: reader.end(), changelogs: new Map() }).map(
    ({ rpm }) => rpm,
  );
  const onDevice = all.filter((_, at) => at % 2).map((rpm) => ({ ...rpm, version: '0' }));
  const time = (action) => {
    const start = performance.now();
    action();
    return performance.now() - start;
  };
  let sets;
  const plan = (wanted) => time(() => planInstall({ wanted, ...sets, fileOwners: new Map() }));
  const indexing = time(
    () => (sets = { available: new PackageSet(all), installed: new PackageSet(onDevice) }),
  );
  const first = plan([
    all.reduce((most, rpm) => (rpm.requires.length > most.requires.length ? rpm : most)),
  ]);
  const each = all.map((rpm) => plan([rpm]));
  const row = (label, ms) => [label, `${ms.toFixed(1)} ms`, (ms / peerMs).toFixed(3)];
  printTable([
    [`Planning, ${all.length} offered and ${onDevice.length} installed`, 'Time', '× repo2solv'],
    row('The first plan, cold, with both indexes', indexing + first),
    row('A typical plan', median(each)),
    row('The slowest plan', Math.max(...each)),
    row('Updating all that is installed', plan(all.filter((_, at) => at % 2))),
  ]);
}
