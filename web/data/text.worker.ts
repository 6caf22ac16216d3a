import { readText } from "./read-text.ts";
import { serveReader } from "./reader-protocol.ts";

serveReader(readText);
