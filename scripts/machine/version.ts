/** Whether the first dotted number in a program's answer, such as "Python 3.12.1", is new enough. */
export function isAtLeast(answer: string, minVersion: string): boolean {
  const version = /\d+(\.\d+)+/.exec(answer)?.[0];
  return version !== undefined && version.localeCompare(minVersion, "en", { numeric: true }) >= 0;
}
