/** Refuses two tools that `rename` gives one name, since a call could reach only one of them. */
export function checkDistinct<T extends { readonly name: string }>(
  owner: string,
  tools: readonly T[],
  rename: (tool: T) => string,
  advice: string,
): void {
  const seen = new Map<string, T>();
  for (const tool of tools) {
    const name = rename(tool);
    const twin = seen.get(name);
    if (twin) {
      const both = `${JSON.stringify(twin.name)} and ${JSON.stringify(tool.name)}`;
      throw new TypeError(`${owner}: as tools, ${both} are both named "${name}". ${advice}`);
    }
    seen.set(name, tool);
  }
}
