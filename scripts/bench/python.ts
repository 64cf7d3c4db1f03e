import { spawnSync } from "node:child_process";

/** A Python that has a peer's module. If there is none, it says that the peer is left out. */
export function pythonWith(module: string, peer: string): string | undefined {
  const found = ["/usr/bin/python3", "python3"].find(
    (name) => spawnSync(name, ["-c", `import ${module}`]).status === 0,
  );
  if (!found) console.log(`\n${peer} is left out, since it is missing. On Debian: apt-get install python3-${module}`);
  return found;
}
