// As much XML as a workbook needs. Namespace prefixes are ignored, and a document cannot define entities of its own.

const ENTITIES: Record<string, string> = { lt: "<", gt: ">", amp: "&", quot: '"', apos: "'" };

function unescape(text: string): string {
  if (!text.includes("&")) return text;
  return text.replace(/&(?:#(x[\da-f]{1,6}|\d{1,7})|(lt|gt|amp|quot|apos));/gi, (whole, code?: string, name = "") =>
    code ? String.fromCodePoint(Number(`0${code}`)) : (ENTITIES[name as string] ?? whole),
  );
}

/** Steps from tag to tag. A tag that closes itself, as <c/> does, is met as <c> and then as </c>. */
export class Tags {
  /** The name of the current tag, such as "row" or "/row". */
  name = "";
  private at = 0;
  private attributes = "";
  private isEmpty = false;
  private readonly pattern = /<(\/?)(?:[\w.-]+:)?([\w.-]+)(\s(?:[^<>"']|"[^<"]*"|'[^<']*')*)?\/?>/y;

  constructor(private readonly xml: string) {}

  /** The share of the document passed. */
  get fraction(): number {
    return this.at / this.xml.length;
  }

  /** Alternative content gives one thing twice: for programs that know an extension, and as a fallback for the rest. */
  next(): boolean {
    let depth = 0;
    while (this.step()) {
      if (this.name === "Choice") depth++;
      else if (depth === 0) return true;
      else if (this.name === "/Choice") depth--;
    }
    return false;
  }

  private step(): boolean {
    if (this.isEmpty) {
      this.isEmpty = false;
      this.name = `/${this.name}`;
      return true;
    }
    const { xml, pattern } = this;
    for (let start; (start = xml.indexOf("<", this.at)) >= 0;) {
      pattern.lastIndex = start;
      const match = pattern.exec(xml);
      if (match) {
        this.at = pattern.lastIndex;
        this.name = match[1]! + match[2]!;
        this.attributes = match[3] ?? "";
        this.isEmpty = xml[this.at - 2] === "/";
        return true;
      }
      if (xml.startsWith("<!--", start)) this.skipPast("-->", start);
      else if (xml.startsWith("<![CDATA[", start)) this.skipPast("]]>", start);
      else if (xml[start + 1] === "?" || xml[start + 1] === "!") this.skipPast(">", start);
      else throw new Error("a tag is malformed");
    }
    return false;
  }

  /** Steps to the next tag within the element `parent`; false at its end. */
  nextIn(parent: string): boolean {
    if (!this.next()) throw new Error(`<${parent}> is not closed`);
    return this.name !== `/${parent}`;
  }

  /** Steps to the next tag of this name. */
  find(name: string): boolean {
    while (this.next()) if (this.name === name) return true;
    return false;
  }

  /** `pattern` comes from `attributeNamed`. */
  attribute(pattern: RegExp): string | undefined {
    const match = pattern.exec(this.attributes);
    return match ? unescape(match[1] ?? match[2]!) : undefined;
  }

  isSet(pattern: RegExp): boolean {
    return /^(1|true)$/i.test(this.attribute(pattern) ?? "");
  }

  /** The text that follows the current tag. */
  text(): string {
    const { xml } = this;
    let text = "";
    while (!this.isEmpty) {
      const end = xml.indexOf("<", this.at);
      text += unescape(xml.slice(this.at, Math.max(this.at, end)));
      if (!xml.startsWith("<![CDATA[", end)) break;
      this.skipPast("]]>", end);
      text += xml.slice(end + "<![CDATA[".length, this.at - "]]>".length);
    }
    return text;
  }

  private skipPast(mark: string, from: number): void {
    const found = this.xml.indexOf(mark, from);
    if (found < 0) throw new Error("it ends within a tag");
    this.at = found + mark.length;
  }
}

export const attributeNamed = (name: string): RegExp =>
  new RegExp(String.raw`\s(?:\w+:)?${name}\s*=\s*(?:"([^"]*)"|'([^']*)')`);

/** The text of a string element, joined from its runs of formatting and without its guides to pronunciation. */
export function richText(tags: Tags): string {
  const parent = tags.name;
  let text = "";
  while (tags.nextIn(parent)) {
    if (tags.name === "t") text += tags.text();
    else if (tags.name === "rPh") tags.find("/rPh");
  }
  return cellText(text);
}

/** Characters that XML forbids are written as _x000D_. */
export const cellText = (stored: string): string =>
  stored.replace(/_x([\da-f]{4})_/gi, (_, code: string) => String.fromCharCode(parseInt(code, 16))).trim();
