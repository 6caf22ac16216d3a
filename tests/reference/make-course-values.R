# Writes course-values.json, last with R 4.5.3 and sandwich 3.1.3. From the project's root:
#   Rscript tests/reference/make-course-values.R
# A slope is a central difference of R's own model matrix, extrapolated to a step of zero.
library(sandwich)
g <- read.csv("public/examples/grunfeld.csv")

# The mean row of the model matrix, with some columns set and one shifted.
mean_row <- function(fit, set = list(), along = NULL, step = 0) {
  d <- g
  d[names(set)] <- set
  if (!is.null(along)) d[[along]] <- d[[along]] + step
  right <- delete.response(terms(fit))
  x <- model.matrix(right, model.frame(right, d, xlev = fit$xlevels))
  w <- if (is.null(weights(fit))) rep(1, nrow(d)) else weights(fit)
  colSums(w * x) / sum(w)
}
slope_row <- function(fit, along, set = list(), h = 0.01) {
  central <- function(h) (mean_row(fit, set, along, h) - mean_row(fit, set, along, -h)) / (2 * h)
  (4 * central(h / 2) - central(h)) / 3
}
interval <- function(fit, row, v = vcov(fit), degrees = df.residual(fit)) {
  sum(row * coef(fit)) + c(0, -1, 1) * qt(0.975, degrees) * sqrt(drop(row %*% v %*% row))
}

quadratic <- lm(invest ~ value + I(value^2), g)
curved <- lm(invest ~ poly(value, 3) + log(capital) * firm, g)
weighted <- lm(invest ~ scale(value) * sqrt(capital) + factor(year), g, weights = capital)
within <- lm(invest ~ value * capital + firm, g)
at <- slope_row(quadratic, "value", list(value = 2000))
both <- coef(quadratic)[-1]
values <- list(
  slope = interval(quadratic, at),
  robustSlope = interval(quadratic, at, vcovHC(quadratic, "HC3")),
  prediction = predict(quadratic, data.frame(value = 2000), interval = "confidence"),
  observation = predict(quadratic, data.frame(value = 2000), interval = "prediction"),
  robustF = drop(both %*% solve(vcovHC(quadratic, "HC3")[-1, -1], both)) / 2,
  fitted = c(fitted(weighted)[c(1, 220)], resid(weighted)[c(1, 220)]),
  polynomialSlope = interval(curved, slope_row(curved, "value")),
  slopeInGroup = interval(curved, slope_row(curved, "capital", list(firm = "IBM", capital = 50))),
  beyondTheData = predict(curved, data.frame(value = 7000, capital = 50, firm = "IBM"), interval = "confidence"),
  weightedSlope = interval(weighted, slope_row(weighted, "value")),
  weightedPrediction = interval(weighted, mean_row(weighted, list(value = 500, year = 1940))),
  withinSlope = interval(within, slope_row(within, "value")),
  withinDifference = interval(within, mean_row(within, list(value = 900)) - mean_row(within, list(value = 400))),
  invest = c(mean(g$invest), sd(g$invest), quantile(g$invest)),
  investOfIbm = with(subset(g, firm == "IBM" & year > 1940), c(mean(invest), sd(invest), quantile(invest))),
  line = c(coef(lm(invest ~ value, g)), cor(g$invest, g$value))
)
lines <- sprintf('  "%s": [%s]', names(values), sapply(values, function(x) paste(sprintf("%.12g", x), collapse = ", ")))
writeLines(c("{", paste(lines, collapse = ",\n"), "}"), "tests/reference/course-values.json")
