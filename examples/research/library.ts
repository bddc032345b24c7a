import { readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { decodeText } from "@shalejs/core/toolkit";
import MiniSearch from "minisearch";
import { topicWordsOf } from "../analyse/agents/text.ts";

/** A heading and the text under it. */
export interface Section {
  /** The file and the heading, such as "core.md#Streams". */
  readonly id: string;
  readonly text: string;
}

export interface Library {
  readonly sections: ReadonlyMap<string, Section>;
  /** The best matches first. */
  search(query: string): Section[];
}

const MAX_MEGABYTES = 20;
/** A longer section is cut into parts, so that reading one does not fill a model's context. */
const PART = /[\s\S]{1,4000}(?:\n|$)|[\s\S]{1,4000}/g;

/** Indexes the Markdown and text files of one folder. */
export function openLibrary(folder: string): Library {
  if (!statSync(folder, { throwIfNoEntry: false })?.isDirectory()) {
    throw new Error(`${folder} is not a folder.`);
  }
  const sections = new Map<string, Section>();
  let bytes = 0;
  for (const name of readdirSync(folder).filter((each) => /\.(md|txt)$/i.test(each))) {
    const stats = statSync(join(folder, name));
    if (!stats.isFile()) continue;
    bytes += stats.size;
    if (bytes > MAX_MEGABYTES * 1e6)
      throw new Error(`${folder} has over ${MAX_MEGABYTES} MB of text.`);
    for (const { id, text } of sectionsOf(
      name,
      decodeText(readFileSync(join(folder, name)), name),
    )) {
      const free = sections.has(id) ? `${id} (${sections.size})` : id;
      sections.set(free, { id: free, text });
    }
  }
  if (sections.size === 0) throw new Error(`${folder} has no .md or .txt file with text in it.`);

  const index = new MiniSearch<Section>({ fields: ["id", "text"], tokenize: topicWordsOf });
  index.addAll([...sections.values()]);
  return {
    sections,
    search: (query) =>
      index
        .search(query, { prefix: true, boost: { id: 2 } })
        .flatMap(({ id }) => sections.get(id) ?? []),
  };
}

function sectionsOf(file: string, whole: string): Section[] {
  return whole.split(/^(?=#+ )/m).flatMap((section) => {
    const [line = "", heading] = /^#+ (.*)/.exec(section) ?? [];
    const id = heading ? `${file}#${heading.trim()}` : file;
    const parts = section.slice(line.length).trim().match(PART) ?? [];
    return parts.map((text) => ({ id, text }));
  });
}
