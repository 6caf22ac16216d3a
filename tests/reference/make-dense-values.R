# Writes dense-values.json: the tests that no R package gives, by their definitions in n × n matrices.
# twelve.csv and thirty-six.csv are simulated. From the project's root:
#   Rscript tests/reference/make-dense-values.R && npm run format
library(jsonlite)

projection <- function(X) { Q <- qr.Q(qr(X)); tcrossprod(Q[, seq_len(qr(X)$rank), drop = FALSE]) }

problem <- function(file, model, restricted, hypothesis) {
  data <- read.csv(file)
  y <- model.response(model.frame(as.formula(model), data))
  P <- projection(model.matrix(as.formula(model), data))
  P0 <- projection(model.matrix(as.formula(restricted), data))
  n <- length(y); r <- round(sum(diag(P - P0))); d <- n - round(sum(diag(P)))
  M <- diag(n) - P; B <- P - P0
  list(file = file, spec = list(model = model, hypothesis = hypothesis), y = y, n = n, r = r, d = d,
       P = P, P0 = P0, M = M, B = B, f = (sum(y * B %*% y) / r) / (sum(y * M %*% y) / d))
}

calhoun <- function(p) with(p, {
  M0 <- diag(n) - P0; e <- drop(M0 %*% y)
  c <- (d / (d - 2))^2 * (r + d - 2) / (d - 4) - 1
  kurtosis <- (mean(e^4) / (sum(e^2) / (d + r))^2 - 3 * mean(diag(M0)^2)) / (sum(M0^4) / n)
  eta2 <- 2 * (1 + c) + max(kurtosis, 0) * sum(((1 + c) * diag(P) - diag(P0) - c)^2) / r
  statistic <- 1 + sqrt(2 * (1 + c) / eta2) * (f - 1)
  list(statistic = statistic, pValue = pf(statistic, r, d, lower.tail = FALSE))
})

# The p-value is over all 2^n vectors of signs.
centred <- function(p) with(p, {
  M0 <- diag(n) - P0
  C <- B - M0 %*% diag(solve(M0^2, diag(B))) %*% M0
  statistic <- function(Y) colSums(Y * C %*% Y) / (colSums(Y * M0 %*% Y) / (d + r) * sqrt(2 * sum(C^2)))
  signs <- t(as.matrix(expand.grid(rep(list(c(-1, 1)), n))))
  observed <- statistic(cbind(y))[[1]]
  list(statistic = observed, pValue = mean(statistic(signs * drop(M0 %*% y) / sqrt(diag(M0))) > observed))
})

leave_out <- function(p) with(p, {
  u <- drop(M %*% y); z <- y - mean(y); a <- diag(B) / diag(M)
  variance <- function(i, ...) { out <- unique(c(i, ...)); z[i] * solve(M[out, out, drop = FALSE], u[out])[1] }
  U <- 2 * (B - M * outer(a, a, "+") / 2)^2; V <- M * outer(a, a, "-")
  total <- 0
  for (i in 1:n) for (j in (1:n)[-i]) {
    others <- (1:n)[-j]
    weights <- (M[j, j] * M[i, others] - M[i, j] * M[j, others]) / (M[i, i] * M[j, j] - M[i, j]^2)
    total <- total + (U[i, j] - V[i, j]^2) * z[i] * sum(weights * z[others] * sapply(others, function(k) variance(j, i, k)))
    for (k in (1:n)[-i]) total <- total + V[i, j] * z[j] * V[i, k] * z[k] * variance(i, j, k)
  }
  own <- sapply(1:n, variance)
  w <- pmax(Re(eigen(B %*% diag(own) %*% B)$values), 0); w <- w[w > 1e-12] / sum(w)
  # Imhof's integral for the chance that Σ w χ²(1) exceeds x χ²(d) / d.
  above <- function(x) 0.5 + integrate(Vectorize(function(t) {
    sin((sum(atan(w * t)) - d * atan(x * t / d)) / 2) / (t * prod(1 + (w * t)^2)^0.25 * (1 + (x * t / d)^2)^(d / 4))
  }), 0, Inf, rel.tol = 1e-11)$value / pi
  x <- 1 + (f * r * sum(u^2) / d - sum(diag(B) * own)) / sqrt(total) * sqrt(2 * sum(w^2) + 2 / d)
  list(statistic = f, pValue = above(x))
})

grunfeld <- "public/examples/grunfeld.csv"
years <- problem(grunfeld, "invest ~ value + capital + firm + factor(year)", "invest ~ value + capital + firm", "factor(year)")
slopes <- problem(grunfeld, "invest ~ value + capital + firm", "invest ~ firm", "value, capital")
twelve <- problem("tests/reference/twelve.csv", "y ~ .", "y ~ x1", "x2, x3, x4")
thirty_six <- problem("tests/reference/thirty-six.csv", "y ~ .", "y ~ x1 + x2 + x3 + x4", "x5, x6, x7, x8, x9, x10, x11")

case <- function(method, p, test) c(list(method = method, file = p$file, spec = p$spec), test(p))
write_json(list(case("calhoun", years, calhoun), case("calhoun", slopes, calhoun), case("calhoun", thirty_six, calhoun),
                case("wild-centred", twelve, centred), case("leave-out", thirty_six, leave_out)),
           "tests/reference/dense-values.json", auto_unbox = TRUE, digits = NA)
