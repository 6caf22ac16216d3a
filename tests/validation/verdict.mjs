// What a rerun of the papers' figures shows. A figure is { row, ours, published, nominal, allowance, agrees, knownMiss }.

/** The chance that a correct figure lies more than three standard errors away. */
const CHANCE_OF_MISS = 0.0027;
/** How often a correct program may fail the whole run. */
const FALSE_ALARM = 0.01;

/** The largest allowance of each class of precision. */
const PRECISIONS = { "1 point": 0.01, "2 points": 0.02, "5 points": 0.05, wider: Infinity };

/** A known miss is not reproduced even where a wide allowance happens to cover it. */
const isReproduced = ({ agrees, knownMiss }) => agrees && !knownMiss;

/** Counts each figure once: by the precision to which it is reproduced, or as not reproduced. */
export function byPrecision(figures) {
  const counts = Object.fromEntries([...Object.keys(PRECISIONS), "not reproduced"].map((name) => [name, 0]));
  const classOf = ({ allowance }) => Object.keys(PRECISIONS).find((name) => allowance <= PRECISIONS[name]);
  for (const figure of figures) counts[isReproduced(figure) ? classOf(figure) : "not reproduced"]++;
  return { figures: figures.length, ...counts };
}

/** The reproduced figures that a program which always answered the nominal rate would miss. */
export const telling = (figures) =>
  figures.filter((figure) => isReproduced(figure) && Math.abs(figure.published - figure.nominal) > figure.allowance);

/** The Poisson count, at this mean, that is exceeded less often than a false alarm is allowed. */
function mostByChance(mean) {
  let [count, term] = [0, Math.exp(-mean)];
  for (let below = term; below < 1 - FALSE_ALARM; below += term) term *= mean / ++count;
  return count;
}

/**
 * The figures of one row come from the same samples and miss together, so rows are counted. The expected number of
 * rows with a miss is at most that of figures. No chance explains a miss of twice the allowance: six standard errors.
 */
export function judge(figures) {
  const checked = figures.filter(({ knownMiss }) => !knownMiss);
  const misses = checked.filter(({ agrees }) => !agrees);
  const gross = misses.filter(
    ({ ours, published, allowance }) => ours === null || Math.abs(ours - published) > 2 * allowance,
  );
  const rows = new Set(misses.map(({ row }) => row)).size;
  const allowed = mostByChance(CHANCE_OF_MISS * checked.length);
  return { misses: misses.length, rows, allowed, gross: gross.length, passes: rows <= allowed && gross.length === 0 };
}
