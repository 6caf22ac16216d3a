// The centred wild bootstrap and the centred score in R. The draws are R's own, unless every sign vector is used.
import { isSerial } from "../../../engine/error-structure.ts";
import type { TestResult } from "../../../engine/report.ts";
import type { MethodOptions, WeightLaw } from "../../../engine/spec.ts";
import type { CovarianceSetting } from "./r-covariance.ts";
import { JACKKNIFE_SOURCES, stretchesCall } from "./r-jackknife.ts";
import type { Result } from "./r-model.ts";

const MOST_BLOCK_CELLS = 5e6;

const LAWS: Partial<Record<WeightLaw, string>> = {
  rademacher: "sample(c(-1, 1), count, TRUE)",
  mammen: "sample((1 + c(-1, 1) * sqrt(5)) / 2, count, TRUE, sqrt(5) + c(1, -1))",
  webb: "sample(c(-1, 1) %o% sqrt(1:3 / 2), count, TRUE)",
  normal: "rnorm(count)",
  gamma: "rgamma(count, 4, scale = 0.5) - 2",
};

const BY_ROW = `unit <- seq_len(n)
blocks <- function(U, V) rowSums(U * V)
block_times <- function(g, U) g * U
rescaled <- function(Q0, u) ifelse(rowSums(Q0^2) > 1 - 1e-10, 0, u / sqrt(abs(1 - rowSums(Q0^2))))`;

const BY_CLUSTER = `members <- split(seq_len(n), unit)
cells <- split(seq_len(sum(lengths(members)^2)), rep(seq_along(members), lengths(members)^2))
blocks <- function(U, V) unlist(lapply(members, function(at) tcrossprod(U[at, , drop = FALSE], V[at, , drop = FALSE])), use.names = FALSE)
block_times <- function(g, U) {
  for (k in seq_along(members)) U[members[[k]], ] <- matrix(g[cells[[k]]], length(members[[k]])) %*% U[members[[k]], , drop = FALSE]
  U
}
rescaled <- function(Q0, u) {
  for (at in members) u[at] <- with(eigen(diag(length(at)) - tcrossprod(Q0[at, , drop = FALSE]), symmetric = TRUE),
    vectors %*% (ifelse(values > 1e-10, 1 / sqrt(abs(values)), 0) * crossprod(vectors, u[at])))
  u
}`;

const CENTRING = `# Q0 spans the restricted model and Z the tested directions; M = I - Q0 Q0'. A block-diagonal g, with a block for each
# unit, makes the diagonal blocks of C = Z Z' - M g M zero. The target is the diagonal blocks of Z Z'.
centring <- function(Q0, target) {
  g <- 0 * target
  rest <- direction <- target
  for (step in 1:5000) { # conjugate gradients
    if (sum(rest^2) <= 1e-22 * sum(target^2)) break
    A <- block_times(direction, Q0)
    A <- A - Q0 %*% crossprod(Q0, A) / 2
    image <- direction - blocks(A, Q0) - blocks(Q0, A)
    before <- sum(rest^2)
    distance <- before / sum(direction * image)
    g <- g + distance * direction
    rest <- rest - distance * image
    direction <- rest + sum(rest^2) / before * direction
  }
  g
}`;

const CENTRED_SCORE = `# The centred score of an effect theta is d'C e over its standard deviation, where e is the response less that effect.
score <- local({
  Q <- qr.Q(qr(cbind(controls, instruments), tol = 1e-10))
  Q0 <- Q[, seq_len(ncol(controls)), drop = FALSE]
  Z <- Q[, ncol(controls) + seq_len(ncol(instruments)), drop = FALSE]
  centred <- Z %*% crossprod(Z, Y) - left_by(controls, block_times(centring(Q0, blocks(Z, Z)), beside_controls))
  unit <- unit # a bootstrap may later have other units
  deviation <- function(theta) {
    sqrt(sum(rowsum(centred[, 2] * beside_controls %*% c(1, -theta) + unexplained[, 2] * centred %*% c(1, -theta), unit)^2))
  }
  list(
    weights = centred[, 2],
    degrees = if (max(unit) < n) max(unit) - 1 else n - ncol(Q),
    t = function(theta) sum(centred[, 2] * Y %*% c(1, -theta)) / deviation(theta),
    std_error = function(estimate) deviation(estimate) / abs(sum(centred[, 2] * Y[, 2]))
  )
})`;

const BOOTSTRAP = `# The centred wild bootstrap. Its statistic is y'C y over its classical standard deviation. Random draws are R's own,
# so their p-value agrees only within the simulation error.
wild_centred <- function(draws, multipliers = NULL) {
  constraints <- qr(backsolve(qr.R(fit$qr), t(R %*% diag(m)[shown, , drop = FALSE]), transpose = TRUE), tol = 0)
  Q <- qr.Q(fit$qr) %*% qr.Q(constraints, complete = TRUE)
  Z <- Q[, seq_len(r), drop = FALSE]
  Q0 <- Q[, -seq_len(r), drop = FALSE]
  u <- resid(fit) + drop(Z %*% backsolve(qr.R(constraints), R %*% b - q, transpose = TRUE))
  target <- blocks(Z, Z)
  g <- centring(Q0, target)
  statistic <- function(U) {
    U <- U - Q0 %*% crossprod(Q0, U)
    (colSums(crossprod(Z, U)^2) - colSums(U * block_times(g, U))) / (colSums(U^2) / (d + r) * sqrt(2 * (r - sum(g * target))))
  }
  observed <- statistic(as.matrix(u))
  errors <- rescaled(Q0, u)
  units <- max(unit)
  drawn <- unlist(lapply(split(seq_len(draws) - 1, (seq_len(draws) * as.numeric(n)) %/% 2e6), function(draw) {
    every_sign <- function() outer(2^(seq_len(units) - 1), draw, function(bit, draw) 1 - 2 * (draw %/% bit %% 2))
    signs <- if (is.null(multipliers)) every_sign() else matrix(multipliers(units * length(draw)), units)
    statistic(errors * signs[unit, , drop = FALSE])
  }))
  tied <- abs(drawn - observed) <= 1e-9 * abs(observed)
  c(observed, mean(drawn > observed & !tied) + if (mean(tied) > 0.01) mean(tied) else 0)
}
set.seed(1)`;

/** Whether the script can centre on the units that a method with these options has. */
export function canCentre({ blocks }: MethodOptions, result: Result): boolean {
  const { n, errors } = result;
  if (errors.kind === "two-way") return false;
  const count = errors.kind === "clustered" ? errors.by[0]!.count : blocks;
  const sizes = "diagnostics" in result ? result.diagnostics.clusters?.sizes : undefined;
  const cells = sizes?.reduce((sum, size) => sum + size * size, 0) ?? (count === undefined ? 0 : (n * n) / count);
  return cells <= MOST_BLOCK_CELLS;
}

/** The centred score always has stretches where the errors are correlated over time. They are six or more. */
export const canScore = (result: Result): boolean =>
  canCentre(isSerial(result.errors.kind) ? { blocks: 6 } : {}, result);

/** `stretches` are the options of a method that cuts time into stretches. */
function centringLines(setting: CovarianceSetting, stretches?: MethodOptions): string[] {
  if (setting.errors.kind === "clustered") return ["unit <- clusters[[1]]", BY_CLUSTER, CENTRING];
  if (!stretches) return [BY_ROW, CENTRING];
  return [JACKKNIFE_SOURCES.stretches, `unit <- ${stretchesCall(stretches, setting.spec)}`, BY_CLUSTER, CENTRING];
}

export const scoreLines = (setting: CovarianceSetting): string[] => [
  ...centringLines(setting, isSerial(setting.errors.kind) ? {} : undefined),
  CENTRED_SCORE,
];

export function centredCall({ bootstrap, weights = "rademacher" }: TestResult): string | undefined {
  const law = LAWS[weights];
  if (!bootstrap || !law) return undefined;
  return `wild_centred(${bootstrap.draws}${bootstrap.enumerated ? "" : `, function(count) ${law}`})`;
}

export const centredLines = (test: TestResult, setting: CovarianceSetting): string[] => [
  ...centringLines(setting, test.blocks === undefined ? undefined : test),
  BOOTSTRAP,
];
