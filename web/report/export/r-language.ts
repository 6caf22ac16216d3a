// R definitions that give the model language its meaning where base R's differs. A script gets those that it uses.

const skippingMissing = (name: string): [string, string] => [
  name,
  `language$${name} <- function(x, na.rm = TRUE) ${name}(x, na.rm = na.rm)`,
];

const FACTOR = `# A factor keeps its levels in order and only marks its base. Numbers of 16 digits stay apart.
as_factor <- function(x, ref = NULL, levels = NULL, labels = NULL) {
  result <- x
  if (!is.factor(x) || !is.null(c(levels, labels))) {
    values <- if (is.null(levels)) sort(unique(x)) else as_cell(levels, x)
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
  counts <- on_calendar(distinct, attr(time, "unit"))
  times <- sort(unique(counts))
  gaps <- diff(times)
  steps <- gaps / min(gaps, Inf)
  if (any(times != floor(times))) { # times such as 1950.08 are rounded
    steps <- gaps / mean(gaps[steps <= 1.3])
    steps <- ifelse(abs(steps - round(steps)) <= 0.15, round(steps), steps)
  }
  cumsum(c(0, if (whole) floor(steps + 0.5) else steps))[match(counts, times)][match(time, distinct)]
}`;

const ON_CALENDAR = `# Days that mark months, quarters or years are counted in months.
on_calendar <- function(time, unit) {
  if (is.character(time)) return(on_calendar(counts <- read_dates(time), attr(counts, "unit")))
  if (!isTRUE(unit %in% c("day", "millisecond"))) return(time)
  days <- time / if (unit == "day") 1 else 864e5
  date <- as.POSIXlt(as.Date("1960-01-01") + days)
  months <- 12 * date$year + date$mon
  gaps <- diff(sort(days))
  last_days <- all(as.POSIXlt(as.Date(date) + 1)$mday == 1)
  marked <- all(date$mday == date$mday[1]) || last_days || (min(gaps) >= 25 && any(gaps %% min(gaps) != 0))
  if (marked && !anyDuplicated(months)) months else time
}`;

const READ_DATES = `# Dates and labels such as 2001Q3, as milliseconds or periods from 1960.
read_dates <- function(text) {
  year <- as.numeric(regmatches(text, regexpr("[0-9]{4}", text)))
  rest <- tolower(sub("[0-9]{4}", "", text))
  numbers <- regmatches(rest, gregexpr("[0-9]+([.][0-9]+)?", rest))
  part <- function(k) vapply(numbers, function(found) as.numeric(c(found, 0, 0, 0, 0, 0)[k]), 0)
  days <- function(month, day) as.numeric(ISOdate(year, month, day) - ISOdate(1960, 1, 1), units = "days")
  instant <- function(days) structure(round(864e5 * days), unit = "millisecond")
  if (all(lengths(numbers) > 1)) return(instant(days(part(1), part(2)) + (part(3) + part(4) / 60 + part(5) / 3600) / 24))
  if (all(startsWith(rest, "-w"))) return(instant(7 * ((days(1, 4) + 4) %/% 7 + part(1)) - 11))
  if (all(rest == "")) return(year)
  mark <- substr(gsub("[^a-z]", "", rest), 1, 3)
  month <- match(mark, tolower(month.abb))
  per_year <- c(4, 2, 2, 52, 12)[match(mark, c("q", "h", "s", "w"), nomatch = 5)]
  per_year * (year - 1960) + ifelse(is.na(month), part(1), month) - 1
}`;

const AS_CELL = `# Beside a column of numbers, text is a value label, a date or a number.
as_cell <- function(value, x) {
  if (!is.character(value) || !is.numeric(x)) return(value)
  vapply(value, USE.NAMES = FALSE, FUN.VALUE = 0, function(text) {
    if (text %in% names(attr(x, "labels"))) return(attr(x, "labels")[[text]])
    if (!is.na(as.numeric(text)) || is.null(attr(x, "unit"))) return(as.numeric(text))
    read_dates(text) / if (attr(x, "unit") == "day") 864e5 else 1
  })
}`;

const COMPARISONS = `for (operator in c("==", "!=", "<", "<=", ">", ">=", "%in%")) local({
  compare <- get(operator)
  language[[operator]] <- function(a, b) compare(as_cell(a, b), as_cell(b, a))
})`;

const FACTOR_FUNCTIONS = ["factor", "as.factor", "relevel"];

/** By the name that calls for each. */
const FUNCTIONS = new Map<string, string>([
  ...["mean", "median", "sd", "min", "max"].map(skippingMissing),
  ["scale", "language$scale <- function(x, center = TRUE, scale = TRUE) as.vector(base::scale(x, center, scale))"],
  ["ifelse", IF_ELSE],
  ["poly", POLY],
  ...FACTOR_FUNCTIONS.map((name): [string, string] => [name, `language$${name} <- as_factor`]),
  ["lag", "language$lag <- function(x, k = 1) shifted(x, k)"],
  ["lead", "language$lead <- function(x, k = 1) shifted(x, -k, k)"],
  ["diff", "language$diff <- function(x, k = 1) as.vector(x) - shifted(as.vector(x), k)"],
]);

export interface LanguageNeeds {
  functions: ReadonlySet<string>;
  /** A column has value labels or is a date, or text stands beside a column of numbers. */
  readsText: boolean;
  /** The time may be a date. */
  hasCalendar: boolean;
  countsSteps: boolean;
}

export const usesLags = (functions: ReadonlySet<string>): boolean =>
  ["lag", "lead", "diff"].some((name) => functions.has(name));

export function rLanguage({ functions, readsText, hasCalendar, countsSteps }: LanguageNeeds): string[] {
  const hasFactors = FACTOR_FUNCTIONS.some((name) => functions.has(name));
  const parts = [
    (readsText || (hasCalendar && countsSteps)) && READ_DATES,
    readsText ? `${AS_CELL}\n${COMPARISONS}` : hasFactors && "as_cell <- function(value, x) value",
    countsSteps && (hasCalendar ? ON_CALENDAR : "on_calendar <- function(time, unit) time"),
    countsSteps && TIME_STEPS,
    usesLags(functions) && SHIFTED,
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
