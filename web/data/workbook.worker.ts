import { readWorkbook } from "./read-workbook.ts";
import { serveReader } from "./reader-protocol.ts";

serveReader(readWorkbook);
