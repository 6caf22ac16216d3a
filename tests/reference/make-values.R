# Writes values.json from R's lm, sandwich, car and lmtest. From the project's root:
#   Rscript tests/reference/make-values.R && npm run format
suppressMessages({ library(sandwich); library(car); library(lmtest); library(jsonlite) })

grunfeld <- read.csv("public/examples/grunfeld.csv")
grunfeld$firm <- factor(grunfeld$firm, sort(unique(grunfeld$firm), method = "radix"))
model <- "invest ~ value + capital + I(value^2)"
hypothesis <- "value = 0.1, capital - 2*value = 0"
R <- rbind(c(0, 1, 0, 0), c(0, -2, 1, 0))
q <- c(0.1, 0)

test_case <- function(fit, covariance, test, spec = NULL, denominator = df.residual(fit)) {
  chi2 <- identical(test$reference, "chi2")
  row <- linearHypothesis(fit, R, q, vcov. = covariance, test = if (chi2) "Chisq" else "F", error.df = denominator)[2, ]
  statistic <- row[[3]]
  p <- if (chi2) row[[4]] else pf(statistic, nrow(R), denominator, lower.tail = FALSE)
  list(spec = c(list(model = model, hypothesis = hypothesis, tests = list(test)), spec), statistic = statistic, pValue = p)
}

fit <- lm(as.formula(model), grunfeld)
weighted <- lm(as.formula(model), grunfeld, weights = capital)
restricted <- lm(I(invest - 0.1 * value - 0.2 * capital) ~ I(value^2), grunfeld)
restricted_omega <- function(hc) {
  slack <- 1 - hatvalues(restricted)
  residuals(restricted)^2 * list(1, nobs(restricted) / df.residual(restricted), 1 / slack, 1 / slack^2)[[hc + 1]]
}

tests <- list(test_case(fit, vcov(fit), list(method = "f")),
              test_case(weighted, vcov(weighted), list(method = "f"), list(weightBy = "capital")))
for (hc in 0:3) {
  type <- paste0("HC", hc)
  robust <- list(method = "robust", hc = hc)
  tests <- c(tests, list(
    test_case(fit, vcovHC(fit, type), robust),
    test_case(fit, vcovHC(fit, type), c(robust, reference = "chi2")),
    test_case(fit, vcovHC(fit, omega = restricted_omega(hc)), c(robust, residuals = "restricted")),
    test_case(weighted, vcovHC(weighted, type), robust, list(weightBy = "capital"))))
}
# vcovCL's HC3 without its cluster adjustment is CV3: it carries the factor (G - 1)/G already.
by_firm <- list(clusterBy = "firm")
tests <- c(tests, list(
  test_case(fit, vcovCL(fit, ~firm, "HC1"), list(method = "robust", hc = 1), by_firm, 10),
  test_case(fit, vcovCL(fit, ~firm, "HC3", cadjust = FALSE), list(method = "robust", hc = 3), by_firm, 10),
  test_case(weighted, vcovCL(weighted, ~firm, "HC1"), list(method = "robust", hc = 1), c(by_firm, weightBy = "capital"), 10)))

interval_case <- function(request, covariance, df) {
  list(request = c(of = "capital", request), ends = unname(coefci(fit, "capital", vcov. = covariance, df = df)[1, ]))
}
intervals <- list(interval_case(list(method = "classical"), vcov(fit), df.residual(fit)),
                  interval_case(list(method = "robust"), vcovHC(fit, "HC3"), df.residual(fit)),
                  interval_case(list(method = "robust", hc = 0, reference = "normal"), vcovHC(fit, "HC0"), Inf))

lag <- function(x, k) c(rep(NA, k), head(x, -k))
models <- lapply(c("log(invest) ~ value * firm",
                   "invest ~ 0 + firm + firm:capital",
                   "invest ~ . - firm + sqrt(value):exp(capital / 1000)",
                   "invest ~ poly(capital, 3) + abs(year - 1945)",
                   "invest ~ lag(value, 2) + lag(invest, 1)",
                   "I(invest / value) ~ (value + capital + year)^2 - value:year",
                   "invest ~ value + I(2 * value) + factor(year)"), function(text) {
  table <- coef(summary(lm(as.formula(text), grunfeld)))
  list(model = text, names = rownames(table), estimates = unname(table[, 1]), standardErrors = unname(table[, 2]))
})

koenker <- bptest(fit)
versions <- paste(c(R.version.string, sapply(c("sandwich", "car", "lmtest"), function(p) paste(p, packageVersion(p)))), collapse = ", ")
write_json(list(madeBy = "make-values.R", versions = versions, tests = tests, intervals = intervals, models = models,
                koenker = list(statistic = unname(koenker$statistic), pValue = unname(koenker$p.value)),
                leverage = max(hatvalues(fit))),
           "tests/reference/values.json", auto_unbox = TRUE, digits = NA)
