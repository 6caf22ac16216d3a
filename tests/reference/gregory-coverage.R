# How often the residual bootstrap-t interval covers, on the design of Gregory's notes: Rscript gregory-coverage.R
# "consistent" divides every sum of squares by n - m, as manyreg does. "notes" divides by n in the draws.
set.seed(1)
m <- 8
draws <- 500
samples <- 20000
mixing <- chol(2 * sin(pi / 6 * 0.7^abs(outer(1:m, 1:m, "-"))))

covers <- function(n) {
  x <- 5 * pnorm(matrix(rnorm(n * m), n) %*% mixing) - 2.5
  y <- rnorm(n, sd = 0.25 + (x[, 2] + 2.5)^2)
  fit <- qr(x)
  # Each t leaves out the same element of the inverse of X'X.
  t_of <- function(y, divisor) qr.coef(fit, y)[3, ] / sqrt(colSums(qr.resid(fit, y)^2) / divisor)
  resamples <- matrix(sample(qr.resid(fit, y), n * draws, replace = TRUE), n)
  t <- t_of(cbind(y), n - m)
  drawn <- quantile(t_of(resamples, 1), c(0.025, 0.975), type = 6)
  sapply(c(consistent = n - m, notes = n), function(d) drawn[[1]] * sqrt(d) <= t && t <= drawn[[2]] * sqrt(d))
}

for (n in c(10, 20, 30)) print(c(n = n, rowMeans(replicate(samples, covers(n)))))
