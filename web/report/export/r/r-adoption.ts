// att() and event() in R: their columns, the rows that have a comparison, and the weights of imputation.

export const ADOPTION = `# The steps of time since each row's unit adopted, from 0 and 1 or from its date. They are -Inf if it never does.
since_adoption <- function(x) {
  unit <- panel$unit
  step <- as.vector(time_steps(panel$time, among = !is.na(unit)))
  if (all(x %in% c(0, 1, NA)) && !is.character(x)) {
    start <- ave(ifelse(x %in% 1 & !is.na(step), step, Inf), unit, FUN = min)
    return(replace(floor(step - start + 1e-6), is.na(x) | is.na(unit), NA))
  }
  is_never <- is.na(x) | (x %in% 0 & is.null(attr(x, "unit")))
  known <- !is.na(step) & !is.na(unit)
  start <- step[known][match(x, panel$time[known])]
  between <- is.na(start) & !is_never & known
  if (any(between)) { # the first step at or after the date
    time <- panel$time[known]
    if (!is.numeric(time) || !is.null(attr(panel$time, "unit")) || max(time) >= 17000)
      stop("Not computed here: a date of adoption that is not one of the panel's dates. Give the treatment as 0 and 1.")
    start[between] <- ceiling((x[between] - min(time)) / diff(range(time)) * max(step[known]) - 0.1)
  }
  replace(floor(step - replace(start, is_never, Inf) + 1e-6), !known, NA)
}
language$att <- function(x) as.numeric(since_adoption(x) >= 0)
language$event <- function(x, window = c(-Inf, Inf)) {
  since <- since_adoption(x)
  structure(factor(ifelse(is.infinite(since), -1, pmin(pmax(since, min(window, -1)), max(window)))), base = "-1")
}`;

/** `groupings` is R's list of the columns of each grouping. */
export const comparedRows = (groupings: string): string =>
  `# A unit, a period or an effect whose rows are all treated has no comparison.
adoption <- Find(function(term) is.call(term) && deparse(term[[1]]) %in% c("att", "event"), variables)
treated <- as.numeric(as.character(compute(adoption)))[used] >= (adoption[[1]] == "att")
is_compared <- Reduce("&", lapply(${groupings}, function(columns) {
  ave(!treated, do.call(paste, lapply(columns, function(x) match(x, unique(x))[used])), FUN = any)
}))
used <- used[is_compared]
treated <- treated[is_compared]`;

export const KEPT_BESIDE_ADOPTION = String.raw`# The untreated rows are fitted to the effects, the controls and the leads. Of collinear leads, the earliest is dropped.
special <- which(term_of %in% grep("^(att|event)\\(", labels(model)))
leads <- special[colSums(X[!treated, special, drop = FALSE] != 0) > 0]
predictors <- c(setdiff(seq_len(ncol(X)), special), rev(leads))
predictors <- predictors[!is.na(lm.fit(X[!treated, predictors, drop = FALSE], y[!treated], tol = 1e-10)$coefficients)]
kept <- sort(union(predictors, setdiff(special, leads)))
special <- which(kept %in% special)
predictors <- match(predictors, kept)`;

export const IMPUTATION_WEIGHTS = `# A lead is a coefficient of that fit. Any other effect is the mean error with which the fit predicts its rows.
untreated_fit <- qr(X[, predictors, drop = FALSE] * !treated, tol = 1e-10)
of_predictors <- t(backsolve(qr.R(untreated_fit), t(qr.Q(untreated_fit))))
A <- sapply(special, function(j) {
  if (j %in% predictors) return(of_predictors[, match(j, predictors)])
  share <- X[, j] / sum(X[, j]^2)
  share - of_predictors %*% crossprod(X[, predictors, drop = FALSE], share)
})`;
