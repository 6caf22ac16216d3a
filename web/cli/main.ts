#!/usr/bin/env node
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { version } from "../../package.json";
import { InputError } from "../common/input-error.ts";
import { oneLine } from "../report/export/text-table.ts";
import { numberFlag, parseInvocation, usageError, type Invocation } from "./arguments.ts";
import { describeCommand } from "./describe-command.ts";
import { helpText } from "./help.ts";
import { regressCommand } from "./regress-command.ts";
import { serveSite } from "./serve.ts";
import { simulateCommand } from "./simulate-command.ts";
import { testCommand } from "./test-command.ts";

const EXIT_FAILURE = 1;
const EXIT_BAD_INPUT = 2;

async function serveCommand({ operands, flags }: Invocation): Promise<string> {
  if (operands.length > 0) throw usageError(`"${operands[0]}" was not expected.`);
  const address = await serveSite(join(dirname(fileURLToPath(import.meta.url)), "site"), numberFlag(flags, "port"));
  return `manyreg is at ${address} (Ctrl+C stops it)\n`;
}

/** Each gives what goes to standard output. */
const COMMANDS: Record<Invocation["command"], (invocation: Invocation) => string | Promise<string>> = {
  serve: serveCommand,
  describe: describeCommand,
  regress: regressCommand,
  test: testCommand,
  simulate: simulateCommand,
  help: helpText,
  version: () => `${version}\n`,
};

async function main(args: string[]): Promise<void> {
  try {
    const invocation = parseInvocation(args);
    process.stdout.write(await COMMANDS[invocation.command](invocation));
  } catch (error) {
    process.stderr.write(`manyreg: ${oneLine(error instanceof Error ? error.message : String(error))}\n`);
    process.exitCode = error instanceof InputError ? EXIT_BAD_INPUT : EXIT_FAILURE;
  }
}

// A reader such as `head` may close the pipe early.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code !== "EPIPE") throw error;
});
void main(process.argv.slice(2));
