// R definitions that read, order and compare dates as manyreg does. A script gets them only if it may meet a date.

const READ_DATES = `# Dates are held as the milliseconds from 1960 at which they start, with their unit and count as in Stata.
day_count <- function(year, month, day) as.numeric(ISOdate(year, month, day) - ISOdate(1960, 1, 1), units = "days")
calendar <- function(dates) as.POSIXlt(as.Date("1960-01-01") + floor(as.vector(dates) / 864e5))
per_year <- c(year = 1, "half-year" = 2, quarter = 4, month = 12, week = 52)
start_of <- function(count, unit) {
  if (unit %in% c("day", "millisecond")) return(count * if (unit == "day") 864e5 else 1)
  year <- count %/% per_year[[unit]] + if (unit == "year") 0 else 1960
  passed <- count %% per_year[[unit]]
  864e5 * if (unit == "week") day_count(year, 1, 1) + 7 * passed else day_count(year, 1 + passed * 12 / per_year[[unit]], 1)
}
dated <- function(count, unit, ...) structure(start_of(count, unit), count = count, unit = unit, ...)
read_dates <- function(text, day_first) {
  text <- tolower(text)
  day <- sub("[ t:,]+[0-9]+:[0-9]+.*$", "", text)
  clock <- substring(text, nchar(day) + 1)
  zone <- sub("^[^+-]*", "", clock)
  numbers <- function(text, k, pattern = "[0-9]+") vapply(regmatches(text, gregexpr(pattern, text)), function(found) as.numeric(found[k]), 0)
  mark <- gsub("[^a-z]", "", day)
  name <- match(substr(mark, 1, 3), tolower(month.abb))
  parts <- lengths(regmatches(day, gregexpr("[0-9]+", day))) + !is.na(name)
  year_first <- grepl("^[0-9]{4}", day)
  year <- ifelse(year_first, numbers(day, 1), numbers(day, 1, "[0-9]+$"))
  year <- year + ifelse(year < 40, 2000, ifelse(year < 100, 1900, 0))
  a <- ifelse(year_first, numbers(day, 2), numbers(day, 1))
  b <- ifelse(year_first, numbers(day, 3), numbers(day, 2))
  if (!all(grepl("[0-9]{4}", day) | !is.na(name) | grepl("^[0-9]+[/.][0-9]+[/.][0-9]{2}$", day))) return(NULL)
  if (!all(!is.na(name) | mark %in% c("", "m", "q", "h", "s", "w"))) return(NULL)
  if (all(parts == 1)) return(dated(year, "year"))
  if (all(grepl("-w", day))) return(dated(7 * ((day_count(year, 1, 4) + 4) %/% 7 + a) - 11, "day"))
  if (all(parts == 2)) {
    unit <- c("quarter", "half-year", "half-year", "week", "month")[match(mark[1], c("q", "h", "s", "w"), nomatch = 5)]
    period <- ifelse(is.na(name), a, name)
    return(if (all(period %in% seq_len(per_year[[unit]]))) dated(per_year[[unit]] * (year - 1960) + period - 1, unit))
  }
  swap <- !is.na(name) | (!year_first & (day_first | grepl("[.]", day)))
  days <- day_count(year, ifelse(is.na(name), ifelse(swap, b, a), name), ifelse(swap, a, b))
  if (anyNA(days)) return(NULL)
  if (all(clock == "")) return(dated(days, "day", day_first = day_first))
  part <- function(text, k, pattern = "[0-9.]+") pmax(numbers(text, k, pattern), 0, na.rm = TRUE)
  time <- sub("[+-].*", "", clock)
  hours <- ifelse(grepl("[ap]m$", time), part(time, 1) %% 12 + 12 * endsWith(time, "pm"), part(time, 1))
  offset <- ifelse(startsWith(zone, "-"), -6e4, 6e4) * (60 * part(zone, 1, "[0-9]{1,2}") + part(zone, 2, "[0-9]{1,2}"))
  dated(864e5 * days + round(1000 * (3600 * hours + 60 * part(time, 2) + part(time, 3))), "millisecond",
    day_first = day_first, offset = if (any(zone != "" | grepl("z|utc|gmt", time))) offset)
}`;

const AS_DATES = String.raw`# NULL for what is not dates. Codes such as 200107 count only where dates are expected.
as_dates <- function(x, expected = FALSE, day_first = NULL) {
  if (!is.null(attr(x, "unit"))) return(dated(as.vector(x), attr(x, "unit")))
  text <- values <- unique(x[!is.na(x)])
  if (is.numeric(x) && expected && all(grepl("^(1[7-9]|2[01])\\d\\d(\\d\\d?|\\d{4})$", values))) {
    text <- sub("^(....)(..)(..)$", "\\1-\\2-\\3", sub("^(....)(..)$", "\\1m\\2", sub("^(....)(.)$", "\\1q\\2", values)))
  }
  if (!is.character(text) || length(text) == 0) return(NULL)
  dates <- read_dates(text, isTRUE(day_first))
  other <- read_dates(text, !isTRUE(day_first))
  keeps_day <- function(dates) length(unique(calendar(dates)$mday)) == 1 && length(unique(calendar(dates)$year)) > 1
  if (is.null(dates) || (is.null(day_first) && !is.null(other) && keeps_day(other) && !keeps_day(dates))) dates <- other
  if (is.null(dates) || (attr(dates, "unit") == "year" && !expected)) return(NULL)
  at <- match(x, values)
  dated(attr(dates, "count")[at], attr(dates, "unit"), day_first = attr(dates, "day_first"), offset = attr(dates, "offset")[at])
}
universal <- function(dates) as.vector(dates) - if (is.null(attr(dates, "offset"))) 0 else attr(dates, "offset")
as_count <- function(dates) structure(attr(dates, "count"), unit = attr(dates, "unit"))
as_number <- function(x) if (is.character(x)) as_count(as_dates(x)) else x
in_order <- function(x) {
  values <- sort(unique(x))
  dates <- if (is.character(x)) as_dates(values)
  if (is.null(dates)) values else values[order(universal(dates))]
}
for (operator in c("+", "-", "*", "/", "%%", "%/%", "as.numeric")) local({
  apply_to <- get(operator)
  language[[operator]] <- function(...) do.call(apply_to, lapply(list(...), function(x) structure(as_number(x), unit = NULL)))
})
# Two sides that are dates give -1, 0 or 1. A quoted month, quarter or year takes in all of its days.
order_in_time <- function(a, b) {
  is_quoted <- function(x) is.character(x) && length(x) == 1
  if (is_quoted(a) && !is_quoted(b)) return(if (!is.null(order <- order_in_time(b, a))) -order)
  first <- as_dates(a, is_quoted(b))
  second <- if (!is.null(first)) as_dates(b, is_quoted(b), if (is_quoted(b)) attr(first, "day_first"))
  if (is.null(second)) return(NULL)
  if (!is.null(attr(first, "offset")) && !is.null(attr(second, "offset"))) return(sign(universal(first) - universal(second)))
  is_period <- is_quoted(b) && attr(second, "unit") %in% names(per_year)
  within <- if (is_period) first >= second & first < start_of(attr(second, "count") + 1, attr(second, "unit")) else FALSE
  sign(as.vector(first) - as.vector(second)) * !within
}
date_cell <- function(text, x) {
  dates <- as_dates(x, TRUE)
  date <- as_dates(text, day_first = attr(dates, "day_first"))
  if (!is.null(dates) && !is.null(date)) as.vector(x)[match(date, dates)]
}`;

export const DATES = `${READ_DATES}\n${AS_DATES}`;

export const WITHOUT_DATES = `as_number <- identity
in_order <- function(x) sort(unique(x))
order_in_time <- date_cell <- function(...) NULL`;

export const ON_CALENDAR = `# Days that mark months, quarters or years are counted in months.
on_calendar <- function(time) {
  dates <- as_dates(time, TRUE)
  if (is.null(dates)) return(as.vector(time))
  days <- (if (length(unique(dates %% 864e5)) == 1) as.vector(dates) else universal(dates)) / 864e5
  if (attr(dates, "unit") %in% names(per_year)) return(structure(attr(dates, "count"), days = days))
  date <- calendar(864e5 * days)
  months <- 12 * date$year + date$mon
  gaps <- diff(sort(days))
  last_days <- all(calendar(864e5 * (days + 1))$mday == 1)
  marked <- all(date$mday == date$mday[1]) || last_days || (min(gaps) >= 25 && any(gaps %% min(gaps) != 0))
  structure(if (marked && !anyDuplicated(months)) months else round(864e5 * days), days = days)
}
# If most of the units' own dates are whole years, quarters or months apart, then that is the step.
own_steps <- function(step, unit) {
  if (is.null(attr(step, "days"))) return(step)
  rows <- order(unit, step, na.last = NA)
  same <- diff(unit[rows]) == 0
  days <- diff(attr(step, "days")[rows])
  for (interval in list(c(365.25, 10), c(91.3, 8), c(30.44, 3.5))) {
    count <- round(days / interval[1])
    whole <- count >= 1 & abs(days - count * interval[1]) <= interval[2]
    if (sum(whole[same]) < 0.75 * sum(same) || !any(same & whole & count == 1 & abs(diff(step[rows]) - 1) > 1e-6)) next
    return(replace(step, rows, cumsum(c(0, same * ifelse(whole, count, days / interval[1])))))
  }
  step
}`;

export const DATE_FUNCTIONS: [name: string, definition: string][] = [
  ["year", "language$year <- function(x) calendar(as_dates(x, TRUE))$year + 1900"],
  ["quarter", "language$quarter <- function(x) calendar(as_dates(x, TRUE))$mon %/% 3 + 1"],
  ["month", "language$month <- function(x) calendar(as_dates(x, TRUE))$mon + 1"],
  ["dmy", "language$dmy <- function(x) as_count(as_dates(x, TRUE, day_first = TRUE))"],
  ["mdy", "language$mdy <- function(x) as_count(as_dates(x, TRUE, day_first = FALSE))"],
];
