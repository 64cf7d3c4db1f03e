import { readFileSync, writeFileSync } from "node:fs";
import { Argument, Command } from "commander";
import { TABLE_SETS } from "./papers/sets.js";
import { disagreements, render } from "./papers/table.js";

const DOCUMENT = new URL("../docs/papers.md", import.meta.url);

/** Replaces the section that has the same heading, or else appends this one. */
function writeSection(section: string): void {
  const sections = readFileSync(DOCUMENT, "utf8").split(/\n(?=## )/);
  const heading = section.slice(0, section.indexOf("\n") + 1);
  const place = sections.findIndex((old) => old.startsWith(heading));
  sections[place < 0 ? sections.length : place] = section;
  writeFileSync(DOCUMENT, sections.join("\n"));
}

await new Command("npm run papers --")
  .description("Solves the papers' examples and prints their values beside ours. Fails if any differ.")
  .addArgument(new Argument("[sets...]", "the sets of tables; all by default").choices([...TABLE_SETS.keys()]))
  .option("--write", "also update those sets in docs/papers.md")
  .option("--check", "also fail if docs/papers.md has other values for those sets")
  .action(async (names: string[], { write, check }: { write?: boolean; check?: boolean }) => {
    const faults: string[] = [];
    for (const name of names.length > 0 ? names : TABLE_SETS.keys()) {
      const { tableSet } = await TABLE_SETS.get(name)!();
      const tables = await tableSet.tables();
      const section = render(tableSet.title, tables);
      console.log(section);
      if (write) writeSection(section);
      if (check && !readFileSync(DOCUMENT, "utf8").includes(section)) faults.push(`${name}: in docs/papers.md`);
      faults.push(...disagreements(tables));
    }
    if (faults.length === 0) return console.log("Every value agrees.");
    console.error(["These values differ:", ...faults].join("\n"));
    process.exitCode = 1;
  })
  .parseAsync();
