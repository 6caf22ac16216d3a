// An .xlsx file is a zip archive of XML parts that point at each other. Only the parts that are needed are unpacked.
import { zipEntries, type ZipEntry } from "../compressed/zip.ts";
import { decode } from "../text/decode.ts";
import { refuseArchive } from "../text/file-kind.ts";
import { checkFileSize } from "../limits.ts";
import { readDateFormats, type DateFormat } from "./cell-dates.ts";
import { attributeNamed, richText, Tags } from "./xml.ts";

export interface SheetEntry {
  name: string;
  hidden: boolean;
  /** Its size unpacked; 0 for a sheet that is only a chart. */
  size: number;
  xml: () => string;
}

export interface Workbook {
  sheets: SheetEntry[];
  /** The texts that cells refer to by position. */
  strings: string[];
  dateFormats: (DateFormat | undefined)[];
  from1904: boolean;
  /** Its writer asks for every formula to be calculated when it is opened, as scripts do. */
  awaitsCalculation: boolean;
}

const [ID, TYPE, TARGET] = [attributeNamed("Id"), attributeNamed("Type"), attributeNamed("Target")];
const [NAME, STATE, LINK] = [attributeNamed("name"), attributeNamed("state"), attributeNamed(String.raw`\w+:id`)];
const [FROM_1904, CALCULATE] = [attributeNamed("date1904"), attributeNamed("fullCalcOnLoad")];

/** One spelling for a part's path: writers differ in case, slashes and escapes. */
const pathOf = (name: string, from = ""): string => new URL(name, `file:///${from}`).pathname.slice(1).toLowerCase();

class Archive {
  readonly entries: Map<string, ZipEntry>;
  private unpacked = 0;

  constructor(bytes: Uint8Array) {
    this.entries = new Map(zipEntries(bytes).map((entry) => [pathOf(`./${entry.name}`), entry]));
  }

  text(path: string): string {
    const entry = this.entries.get(path);
    if (!entry) throw new Error(`it lacks ${path}`);
    checkFileSize((this.unpacked += entry.size), "Unpacked, the workbook is");
    return decode(entry.unpack(), undefined).text;
  }

  /** The parts that a part points at, each with the last word of its type, such as "styles". */
  links(from: string): { id?: string; kind?: string; path: string }[] {
    const listing = from.replace(/[^/]*$/, "_rels/$&.rels");
    const tags = new Tags(this.entries.has(listing) ? this.text(listing) : "");
    const links = [];
    while (tags.find("Relationship")) {
      const [id, kind] = [tags.attribute(ID), tags.attribute(TYPE)?.split("/").pop()];
      links.push({ id, kind, path: pathOf(tags.attribute(TARGET)?.replace(/^(?!\/)/, "./") ?? "", from) });
    }
    return links;
  }
}

function readStrings(xml: string): string[] {
  const tags = new Tags(xml);
  const strings: string[] = [];
  while (tags.find("si")) strings.push(richText(tags));
  return strings;
}

export function openWorkbook(bytes: Uint8Array): Workbook {
  const archive = new Archive(bytes);
  const declared = archive.links("").find(({ kind }) => kind === "officeDocument")?.path ?? "";
  const main = [declared, "xl/workbook.xml", "workbook.xml"].find(
    (path) => path.endsWith(".xml") && !/^(word|ppt)\//.test(path) && archive.entries.has(path),
  );
  if (!main) refuseArchive([...archive.entries.keys()]);
  const links = archive.links(main);
  const linksById = new Map(links.map((link) => [link.id, link]));
  const optional = (kind: string): string => {
    const paths = [links.find((link) => link.kind === kind)?.path ?? "", pathOf(`${kind}.xml`, main)];
    const path = paths.find((candidate) => archive.entries.has(candidate));
    return path ? archive.text(path) : "";
  };

  const sheets: SheetEntry[] = [];
  let [from1904, awaitsCalculation] = [false, false];
  for (const tags = new Tags(archive.text(main)); tags.next();) {
    if (tags.name === "workbookPr") from1904 ||= tags.isSet(FROM_1904);
    if (tags.name === "calcPr") awaitsCalculation ||= tags.isSet(CALCULATE);
    if (tags.name !== "sheet") continue;
    const { kind = "worksheet", path = "one of its sheets" } = linksById.get(tags.attribute(LINK)) ?? {};
    sheets.push({
      name: tags.attribute(NAME) ?? "",
      hidden: /hidden/i.test(tags.attribute(STATE) ?? ""),
      size: kind === "worksheet" ? (archive.entries.get(path)?.size ?? 0) : 0,
      xml: () => (kind === "worksheet" ? archive.text(path) : ""),
    });
  }
  if (sheets.length === 0) throw new Error("it lists no sheets");
  const [strings, dateFormats] = [readStrings(optional("sharedStrings")), readDateFormats(optional("styles"))];
  return { sheets, strings, dateFormats, from1904, awaitsCalculation };
}
