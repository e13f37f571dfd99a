/** Whether a version such as `6.3` is later than the target's. No target means the newest. */
export function isNewer(version: string, target: string): boolean {
  const [[major = 0, minor = 0], [targetMajor = Infinity, targetMinor = 0]] = [version, target].map(
    (text) => /^(\d+)\.(\d+)/.exec(text.slice(0, 20))?.slice(1).map(Number) ?? [],
  ) as [number[], number[]];
  return major === targetMajor ? minor > targetMinor : major > targetMajor;
}
