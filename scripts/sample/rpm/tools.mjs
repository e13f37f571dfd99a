import { spawnSync } from 'node:child_process';

const DEBIAN_PACKAGES = { rpmbuild: 'rpm', createrepo_c: 'createrepo-c' };

/** @returns {string | undefined} A sentence about the first tool that is not installed. */
export function describeMissingTool() {
  for (const [tool, debianPackage] of Object.entries(DEBIAN_PACKAGES)) {
    if (spawnSync(tool, ['--version']).error) {
      return `${tool} was not found; install the Debian package "${debianPackage}".`;
    }
  }
  return undefined;
}

/**
 * Runs a tool quietly, and throws with its error output if it fails.
 * @param {keyof typeof DEBIAN_PACKAGES} tool
 * @param {string[]} args
 * @param {Record<string, string>} [variables]
 */
export function run(tool, args, variables = {}) {
  // A bare environment keeps the caller's locale and time zone out of the output.
  const env = { PATH: process.env.PATH, LC_ALL: 'C.UTF-8', TZ: 'UTC', ...variables };
  const { status, stderr } = spawnSync(tool, args, { env, encoding: 'utf8' });
  if (status !== 0) throw new Error(`${tool} failed:\n${stderr}`);
}
