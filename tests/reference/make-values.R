# Writes values.json from R's lm, sandwich, clubSandwich, car and lmtest. From the project's root:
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

# `regress`. Each case holds a spec, and what R gives for every coefficient that manyreg lists.
macro <- read.csv("public/examples/macrodata.csv")
table_case <- function(spec, fit, covariance = vcov(fit), degrees = df.residual(fit), file = "grunfeld", shown = names(coef(fit))) {
  estimates <- coef(fit)[shown]
  errors <- sqrt(diag(as.matrix(covariance)))[shown]
  margin <- qt(0.975, degrees) * errors
  with(summary(fit), list(
    file = file, spec = spec,
    fit = list(n = nobs(fit), m = fit$rank, rSquared = r.squared, adjustedRSquared = adj.r.squared, rss = deviance(fit), residualStandardError = sigma),
    coefficients = data.frame(estimate = estimates, standardError = errors, degrees = degrees, pValue = 2 * pt(-abs(estimates / errors), degrees),
                              lower = estimates - margin, upper = estimates + margin, row.names = NULL)))
}
plain <- list(model = "invest ~ value + capital")
with_errors <- function(spec, ...) c(spec, list(standardErrors = list(method = "robust", ...)))
pooled <- lm(invest ~ value + capital, grunfeld)
pooled_weighted <- lm(invest ~ value + capital, grunfeld, weights = capital)
two_way <- list(clusterBy = c("firm", "year"))
over_time <- list(errorLags = 2, panel = list(unit = "firm", time = "year"))
cv1_factor <- function(fit, groups, k = fit$rank) groups / (groups - 1) * (nobs(fit) - 1) / (nobs(fit) - k)
two_way_sandwich <- function(fit) vcovCL(fit, ~ firm + year, "HC0", cadjust = FALSE, multi0 = FALSE) * cv1_factor(fit, 11)
driscoll_kraay <- function(fit) vcovPL(fit, ~ firm + year, lag = 2, adjust = FALSE) * cv1_factor(fit, 20)
cr2 <- function(fit, cluster = grunfeld$firm) clubSandwich::vcovCR(fit, cluster, "CR2")
satterthwaite <- function(fit, cluster = grunfeld$firm) clubSandwich::coef_test(fit, cr2(fit, cluster))$df_Satt
each_row <- seq_len(nrow(grunfeld))
phillips <- lm(infl ~ unemp + tbilrate, macro)
newey_west <- list(model = "infl ~ unemp + tbilrate", errorLags = 4)

# Effects after the bar that are nested in the clusters count as one constant in CV1's factor: k is 2 + 1 + 19.
absorbed <- list(model = "invest ~ value + capital | firm + year")
dummies <- lm(invest ~ value + capital + firm + factor(year), grunfeld)
slopes <- c("value", "capital")
within <- table_case(c(absorbed, by_firm), dummies, vcovCL(dummies, ~firm, "HC0", cadjust = FALSE) * cv1_factor(dummies, 11, 22), 10, shown = slopes)
within$fit$withinRSquared <- 1 - deviance(dummies) / deviance(lm(invest ~ firm + factor(year), grunfeld))

prepared <- transform(grunfeld, rate = invest / capital, earlier = value[match(paste(firm, year - 1), paste(firm, year))])
regressions <- c(
  lapply(0:3, function(hc) table_case(with_errors(plain, hc = hc), pooled, vcovHC(pooled, paste0("HC", hc)))),
  list(table_case(plain, pooled),
       table_case(list(model = "invest ~ 0 + value"), lm(invest ~ 0 + value, grunfeld)),
       table_case(c(plain, weightBy = "capital"), pooled_weighted),
       table_case(with_errors(plain, reference = "satterthwaite"), pooled, cr2(pooled, each_row), satterthwaite(pooled, each_row)),
       table_case(c(plain, by_firm), pooled, vcovCL(pooled, ~firm, "HC1"), 10),
       table_case(c(plain, by_firm, weightBy = "capital"), pooled_weighted, vcovCL(pooled_weighted, ~firm, "HC1"), 10),
       table_case(with_errors(c(plain, by_firm), hc = 2), pooled, cr2(pooled), 10),
       table_case(with_errors(c(plain, by_firm), hc = 3), pooled, vcovCL(pooled, ~firm, "HC3", cadjust = FALSE), 10),
       table_case(with_errors(c(plain, by_firm), reference = "satterthwaite"), pooled, cr2(pooled), satterthwaite(pooled)),
       table_case(c(plain, two_way), pooled, two_way_sandwich(pooled), 10),
       table_case(c(plain, over_time), pooled, driscoll_kraay(pooled), 19),
       table_case(newey_west, phillips, NeweyWest(phillips, 4, prewhite = FALSE, adjust = TRUE), file = "macrodata"),
       table_case(with_errors(newey_west, hc = 0), phillips, NeweyWest(phillips, 4, prewhite = FALSE), file = "macrodata"),
       table_case(absorbed, dummies, shown = slopes),
       table_case(with_errors(absorbed, hc = 3), dummies, vcovHC(dummies, "HC3"), shown = slopes),
       within,
       table_case(with_errors(c(absorbed, by_firm), reference = "satterthwaite"), dummies, cr2(dummies), satterthwaite(dummies)[2:3], shown = slopes),
       table_case(list(model = "rate ~ lag(value) + I(year >= 1945)", variables = list(rate = "invest / capital"),
                       subset = 'year > 1937 & firm != "IBM"', panel = over_time$panel),
                  lm(rate ~ earlier + I(year >= 1945), prepared, year > 1937 & firm != "IBM"))))

# The same covariances in a joint test.
slopes_case <- function(test, spec, statistic, p) {
  list(spec = c(plain, spec, list(hypothesis = "value, capital", tests = list(test))), statistic = statistic, pValue = p)
}
stopifnot(eigen(two_way_sandwich(pooled))$values > 0)
two_way_f <- linearHypothesis(pooled, slopes, vcov. = two_way_sandwich(pooled))$F[2]
cr2_f <- linearHypothesis(pooled, slopes, vcov. = as.matrix(cr2(pooled)))$F[2]
htz <- clubSandwich::Wald_test(pooled, clubSandwich::constrain_zero(slopes), cr2(pooled), test = "HTZ")
tests <- c(tests, list(
  slopes_case(list(method = "robust"), two_way, two_way_f, pf(two_way_f, 2, 10, lower.tail = FALSE)),
  test_case(fit, driscoll_kraay(fit), list(method = "robust"), over_time, 19),
  test_case(fit, NeweyWest(fit, 3, prewhite = FALSE, adjust = TRUE), list(method = "robust"), list(errorLags = 3)),
  slopes_case(list(method = "robust", hc = 2), by_firm, cr2_f, pf(cr2_f, 2, 10, lower.tail = FALSE)),
  slopes_case(list(method = "robust", reference = "satterthwaite"), by_firm, htz$Fstat, htz$p_val)))

koenker <- bptest(fit)
versions <- paste(c(R.version.string, sapply(c("sandwich", "clubSandwich", "car", "lmtest"), function(p) paste(p, packageVersion(p)))), collapse = ", ")
write_json(list(madeBy = "make-values.R", versions = versions, tests = tests, intervals = intervals, models = models, regressions = regressions,
                koenker = list(statistic = unname(koenker$statistic), pValue = unname(koenker$p.value)),
                leverage = max(hatvalues(fit))),
           "tests/reference/values.json", auto_unbox = TRUE, digits = NA)
