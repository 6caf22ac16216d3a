// R definitions that give the model language its meaning where base R's differs. A script gets those that it uses.
import { ADOPTION } from "./r-adoption.ts";
import { DATE_FUNCTIONS, DATES, ON_CALENDAR, WITHOUT_DATES } from "./r-dates.ts";

const SUMMARY = `# A summary skips missing values, and can be of each group.
combination <- function(by) {
  if (!is.call(by) || !as.character(by[[1]]) %in% c(":", "^", "c")) return(match(x <- compute(by), unique(x), incomparables = NA))
  Reduce(function(a, b) match(x <- a + as.numeric(rows) * b, unique(x), incomparables = NA), lapply(as.list(by)[-1], combination))
}
summarizing <- function(summary, fewest = 1, prepare = as_number) function(x, ..., by, na.rm = TRUE) {
  x <- prepare(x)
  one <- function(x) {
    if (sum(!is.na(x)) < fewest || (!na.rm && anyNA(x))) NA_real_ else as.numeric(summary(as.numeric(x[!is.na(x)]), ...))
  }
  result <- if (missing(by)) one(x) else {
    group <- combination(substitute(by))
    replace(ave(rep_len(as.numeric(x), rows), group, FUN = one), is.na(group), NA)
  }
  structure(result, unit = if (identical(summary, min) || identical(summary, max)) attr(x, "unit"))
}`;

const SUMMARIES = new Map([
  ...["mean", "sum", "median", "quantile", "min", "max"].map((name) => [name, name] as const),
  ["sd", "sd, 2"],
  ["count", "length, 0, function(x) ifelse(is.na(x), NA, 1)"],
]);

const PASTE = `language$paste <- function(..., sep = " ") do.call(paste, c(lapply(list(...), as_factor), sep = sep))
language$paste0 <- function(...) language$paste(..., sep = "")`;

const FACTOR = `# A factor keeps its levels in order and only marks its base. Numbers of 16 digits stay apart.
as_factor <- function(x, ref = NULL, levels = NULL, labels = NULL) {
  result <- x
  if (!is.factor(x) || !is.null(c(levels, labels))) {
    values <- if (is.null(levels)) in_order(x) else as_cell(levels, x)
    texts <- if (is.numeric(values)) sprintf("%.15g", values) else as.character(values)
    if (anyDuplicated(texts)) texts <- sprintf("%.17g", values)
    place <- match(values, attr(x, "labels"))
    texts[!is.na(place)] <- names(attr(x, "labels"))[place[!is.na(place)]]
    result <- structure(match(x, values), levels = make.unique(if (is.null(labels)) texts else paste(labels)), class = "factor")
    if (is.null(c(levels, labels))) attr(result, "values") <- values
  }
  place <- c(match(ref, levels(result)), match(as_cell(ref, x), attr(result, "values")))
  if (!is.null(ref)) attr(result, "base") <- levels(result)[place[!is.na(place)][1]]
  result
}`;

const IF_ELSE = `language$ifelse <- function(test, yes, no) {
  test <- rep_len(test != 0, max(lengths(list(test, yes, no))))
  if (identical(no, NA) && length(yes) > 1) return(replace(yes, !test %in% TRUE, NA))
  if (identical(yes, NA) && length(no) > 1) return(replace(no, !test %in% FALSE, NA))
  ifelse(test, as.vector(yes), as.vector(no))
}`;

const POLY = `# Polynomials are orthonormal on the rows that are used, once those are known.
language$poly <- function(x, degree, raw = FALSE) {
  if (is.null(used)) x else poly(as.vector(x)[used], degree, raw = raw)[match(seq_along(x), used), , drop = FALSE]
}`;

const SHIFTED = `# The same unit's value k steps of time earlier, with a column for each k.
shifted <- function(x, k, names = k) {
  if (length(k) > 1) return(structure(sapply(k, function(k) as.numeric(shifted(x, k))), dimnames = list(NULL, names)))
  last <- max(panel$step, na.rm = TRUE)
  place <- function(step) round(ifelse(step > -0.5 & step < last + 0.5, panel$unit * (last + 1) + step, NA), 4)
  x[] <- x[match(place(panel$step - k), place(panel$step), incomparables = NA)]
  x
}`;

const TIME_STEPS = `# Each row's time in steps from the first. A step is the smallest difference between the times of the rows "among".
time_steps <- function(time, among, whole = FALSE) {
  if (is.factor(time)) time <- if (is.null(attr(time, "values"))) as.numeric(time) else attr(time, "values")[time]
  distinct <- unique(time[among][!is.na(time[among])])
  counts <- on_calendar(structure(distinct, unit = attr(time, "unit")))
  times <- sort(unique(counts))
  gaps <- diff(times)
  steps <- gaps / min(gaps, Inf)
  if (any(times != floor(times))) { # times such as 1950.08 are rounded
    steps <- gaps / mean(gaps[steps <= 1.3])
    steps <- ifelse(abs(steps - round(steps)) <= 0.15, round(steps), steps)
  }
  at <- match(time, distinct)
  structure(cumsum(c(0, if (whole) floor(steps + 0.5) else steps))[match(counts, times)][at], days = attr(counts, "days")[at])
}`;

const WITHOUT_CALENDAR = `on_calendar <- as.vector
own_steps <- function(step, unit) step`;

const AS_CELL = `# Beside a column, text is a label, a date or a number. Numbers are rounded to the column's precision.
as_cell <- function(value, x) {
  if (is.character(value) && (length(value) < rows || is.numeric(x)) && length(x) == rows && !is.factor(x)) {
    value <- sapply(value, USE.NAMES = FALSE, function(text) {
      if (text %in% names(attr(x, "labels"))) return(attr(x, "labels")[[text]])
      if (is.character(x) && text %in% x) text else c(date_cell(text, x), if (is.numeric(x)) as.numeric(text) else text)[1]
    })
  }
  # Arithmetic keeps the attribute, but not the values that it lists.
  is_single <- is.numeric(value) && !is.null(attr(x, "single")) && all(abs(x) %in% attr(x, "single"))
  if (is_single) ifelse(is.na(value), NA, readBin(writeBin(as.numeric(value), raw(), size = 4), 0, length(value), size = 4)) else value
}`;

const COMPARISONS = `for (operator in c("==", "!=", "<", "<=", ">", ">=")) local({
  compare <- get(operator)
  language[[operator]] <- function(a, b) {
    order <- order_in_time(a, b)
    if (is.null(order)) compare(as_cell(a, b), as_cell(b, a)) else compare(order, 0)
  }
})
language[["%in%"]] <- function(a, b) a %in% as_cell(b, a)
language$cut <- function(x, breaks, ...) cut(as_number(x), as_cell(breaks, x), ...)`;

const FACTOR_FUNCTIONS = ["factor", "as.factor", "relevel"];
const PASTE_FUNCTIONS = ["paste", "paste0"];

/** By the name that calls for each. */
const FUNCTIONS = new Map<string, string>([
  ...Array.from(SUMMARIES, ([name, how]): [string, string] => [name, `language$${name} <- summarizing(${how})`]),
  ...DATE_FUNCTIONS,
  ["scale", "language$scale <- function(x, center = TRUE, scale = TRUE) as.vector(base::scale(x, center, scale))"],
  ["ifelse", IF_ELSE],
  ["poly", POLY],
  ...FACTOR_FUNCTIONS.map((name): [string, string] => [name, `language$${name} <- as_factor`]),
  ["lag", "language$lag <- function(x, k = 1) shifted(x, k)"],
  ["lead", "language$lead <- function(x, k = 1) shifted(x, -k, k)"],
  ["diff", "language$diff <- function(x, k = 1) as.vector(as_number(x)) - shifted(as.vector(as_number(x)), k)"],
]);

export interface LanguageNeeds {
  functions: ReadonlySet<string>;
  /** A column has value labels or single precision, or text stands beside a column of numbers. */
  readsCells: boolean;
  /** A column, the time or a quoted text may be a date. */
  meetsDates: boolean;
  countsSteps: boolean;
}

export const usesLags = (functions: ReadonlySet<string>): boolean =>
  ["lag", "lead", "diff"].some((name) => functions.has(name));

export const usesAdoption = (functions: ReadonlySet<string>): boolean => functions.has("att") || functions.has("event");

export function rLanguage({ functions, readsCells, meetsDates, countsSteps }: LanguageNeeds): string[] {
  const uses = (names: Iterable<string>): boolean => [...names].some((name) => functions.has(name));
  const hasFactors = uses([...FACTOR_FUNCTIONS, ...PASTE_FUNCTIONS]);
  const hasDates = meetsDates || uses([...PASTE_FUNCTIONS, ...DATE_FUNCTIONS.map(([name]) => name)]);
  const parts = [
    hasDates ? DATES : WITHOUT_DATES,
    readsCells || hasDates ? `${AS_CELL}\n${COMPARISONS}` : hasFactors && "as_cell <- function(value, x) value",
    uses(SUMMARIES.keys()) && SUMMARY,
    uses(PASTE_FUNCTIONS) && PASTE,
    countsSteps && (hasDates ? ON_CALENDAR : WITHOUT_CALENDAR),
    countsSteps && TIME_STEPS,
    usesLags(functions) && SHIFTED,
    usesAdoption(functions) && ADOPTION,
    hasFactors && FACTOR,
    ...Array.from(functions, (name) => FUNCTIONS.get(name)),
  ];
  return [
    "# manyreg's expressions are R's, but for the functions that are defined in this environment.",
    "language <- new.env()",
    "compute <- function(expression) suppressWarnings(eval(expression, data, language))",
    ...parts.filter((part) => typeof part === "string"),
  ];
}
