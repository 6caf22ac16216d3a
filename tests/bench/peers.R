# More peers in native R, after baseline.R. Each returns seconds.

lognormal_design <- function(n, m) cbind(1, matrix(exp(rnorm(n * (m - 1))), n))

# sandwich's own wild bootstrap, which refits each draw and gives a covariance matrix.
time_vcovBS <- function() {
  w <- workloads$textbook
  X <- lognormal_design(w$n, w$m); y <- rnorm(w$n) * rowMeans(X)
  system.time(sandwich::vcovBS(lm(y ~ X - 1), R = w$B, type = "wild"))[["elapsed"]]
}

# The restricted wild cluster bootstrap of the last coefficient's t, batched from the clusters' scores.
cluster_test <- function(X, y, g, B) {
  m <- ncol(X); G <- max(g)
  Q <- qr.Q(qr(X)); z <- Q[, m]; Q0 <- Q[, -m]
  S <- rowsum(Q * drop(y - Q0 %*% crossprod(Q0, y)), g); K <- rowsum(Q * z, g)
  wald <- function(V) { C <- crossprod(S, V); C[m, ]^2 / colSums((S[, m] * V - K %*% C)^2) }
  share_above(wald(matrix(1, G)), G, B, function(b) wald(matrix(2 * (runif(G * b) < 0.5) - 1, G)))
}

time_cluster <- function() {
  X <- lognormal_design(10000, 20); y <- rnorm(10000) * rowMeans(X)
  system.time(cluster_test(X, y, rep(1:100, 100), 99999))[["elapsed"]]
}

# A row of Richard's table 2.
time_table_row <- function() {
  system.time(for (i in 1:10000) residual_test(cbind(1, matrix(rnorm(100 * 49), 100)), rnorm(100), 30, 499))[["elapsed"]]
}
