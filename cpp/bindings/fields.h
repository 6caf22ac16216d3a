// The fields of each struct that crosses to JavaScript. web/engine/workers/protocol.ts has the matching types.
#pragma once

#include <boost/preprocessor/seq/for_each.hpp>
#include <boost/preprocessor/stringize.hpp>
#include <boost/preprocessor/variadic/to_seq.hpp>

#include "analysis/job.h"
#include "analysis/plot_points.h"
#include "analysis/predictions.h"
#include "analysis/summary.h"
#include "analysis/table/regression.h"
#include "describe/describe.h"
#include "design/outline.h"
#include "doubts/evidence.h"
#include "inference/theory.h"
#include "simulation/design_check.h"
#include "simulation/experiment.h"
#include "simulation/verdict.h"

namespace manyreg {

template <class T>
struct Fields;

#define MANYREG_FIELD(unused, object, name) visit(BOOST_PP_STRINGIZE(name), (object).name);
#define MANYREG_FIELDS(Type, ...)                                                         \
  template <>                                                                             \
  struct Fields<Type> {                                                                   \
    template <class Object, class Visit>                                                  \
    static void forEach(Object& object, const Visit& visit) {                             \
      BOOST_PP_SEQ_FOR_EACH(MANYREG_FIELD, object, BOOST_PP_VARIADIC_TO_SEQ(__VA_ARGS__)) \
    }                                                                                     \
  }

MANYREG_FIELDS(Note, code, message);
MANYREG_FIELDS(Span, start, end);
MANYREG_FIELDS(InputError, code, span, field);

MANYREG_FIELDS(StrayCell, row, text);
MANYREG_FIELDS(ValueLabel, value, label);
MANYREG_FIELDS(Column, name, isText, rowLabels, values, labels, strayCount, strays, valueLabels, dateUnit, isSingle);
MANYREG_FIELDS(Table, rows, columns);
MANYREG_FIELDS(NamedExpression, name, expression);
MANYREG_FIELDS(ModelSpec, model, variables, subset, unit, time, weightBy, clusterBy, errorLags, estimator);
MANYREG_FIELDS(TermNames, parts, columns, first, count);
MANYREG_FIELDS(VariableNames, name, levels, base);
MANYREG_FIELDS(EffectNames, name, columns);
MANYREG_FIELDS(ModelNames, response, intercept, terms, coefficients, variables, effects);
MANYREG_FIELDS(TermOutline, name, columns, coefficients, written);
MANYREG_FIELDS(ItemOutline, start, end, terms, coefficients);
MANYREG_FIELDS(ModelOutline, response, intercept, terms, effects, items, endogenous, instruments);

MANYREG_FIELDS(DescribeSpec, columns, by, correlations, scatter);
MANYREG_FIELDS(LabelCount, label, count);
MANYREG_FIELDS(ColumnSummary, name, isText, n, missing, mean, sd, min, lowerQuartile, median, upperQuartile, max,
               histogram, distinct, counts);
MANYREG_FIELDS(GroupSummary, label, rows, columns);
MANYREG_FIELDS(Line, n, correlation, intercept, slope);
MANYREG_FIELDS(Scatter, line, rows, x, y);
MANYREG_FIELDS(Description, rows, columns, groups, correlations, scatter, notes);
MANYREG_FIELDS(FittedRows, rows, fitted, residuals);

MANYREG_FIELDS(GroupCount, name, count);
MANYREG_FIELDS(ErrorsSummary, by, lags);
MANYREG_FIELDS(RowLeverage, row, leverage);
MANYREG_FIELDS(LeverageSummary, mean, max, highest);
MANYREG_FIELDS(ClusterSummary, count, smallest, median, largest, sizes);
MANYREG_FIELDS(KurtosisCorrection, kurtosis, imbalance, v);
MANYREG_FIELDS(Koenker, statistic, degrees, pValue);
MANYREG_FIELDS(Misspecification, sigma2, kappa, gamma0, gamma1, tMean, tThirdCumulant, missedMean, missedThirdCumulant);
MANYREG_FIELDS(PredictedError, rademacher, mammen);
MANYREG_FIELDS(DesignMeasures, c, d, efRestricted, efUnrestricted, skewness, kurtosis);
MANYREG_FIELDS(HeavyUnit, label, share);
MANYREG_FIELDS(Support, by, units, effectiveUnits, restsOnFew, heaviest, testableShare, testable);
MANYREG_FIELDS(RareEvents, share, effectiveRows);
MANYREG_FIELDS(Diagnostics, regressorRatio, restrictionRatio, lambda, leverage, restrictedLeverage, restrictedRSquared,
               support, calhoun, koenker, misspecification, designMeasures, clusters, stretches, rareEvents);
MANYREG_FIELDS(Coefficient, name, estimate, standardError);
MANYREG_FIELDS(WeightedCoefficient, coefficient, weight);
MANYREG_FIELDS(RestrictionRow, terms, value);
MANYREG_FIELDS(Summary, n, m, r, form, leftSide, restrictions, restrictionMatrix, coefficients, droppedRows,
               droppedColumns, errors, diagnostics, notes);
MANYREG_FIELDS(Check, standardError, degrees, pValue, adjustedPValue, set, band, rarePValue);
MANYREG_FIELDS(FTest, statistic, degrees, pValue);
MANYREG_FIELDS(ChiSquaredTest, statistic, degrees, pValue);
MANYREG_FIELDS(Strength, name, f, effectiveF);
MANYREG_FIELDS(InstrumentTests, count, firstStage, overidentification, endogeneity);
MANYREG_FIELDS(RegressionRow, name, estimate, standardError, statistic, degrees, pValue, lower, upper, arbitrary, check,
               whyNoCheck);
MANYREG_FIELDS(RegressionTerm, name, first, count, levels, base);
MANYREG_FIELDS(RegressionEffect, name, levels);
MANYREG_FIELDS(Regression, response, n, m, rSquared, adjustedRSquared, withinRSquared, rss, residualStandardError, f,
               instruments, errors, coefficients, terms, effects, droppedRows, droppedColumns, notes);
MANYREG_FIELDS(LikelyPanel, unit, time);
MANYREG_FIELDS(PanelEvidence, unit, time, units, periods, sharesCluster, testable);
MANYREG_FIELDS(GroupEvidence, column, count, constant, ratio);
MANYREG_FIELDS(SeriesEvidence, time, periods, stretches, isInOrder, ofResiduals, ofTested);
MANYREG_FIELDS(StaggeredEvidence, form, term, dates, parts, factor, levels);
MANYREG_FIELDS(Evidence, lagsAgainst, panel, groups, series, staggered, weakest);
MANYREG_FIELDS(PlotPoint, row, fitted, residual, leverage, restrictedLeverage, standardized, normalQuantile, regressor,
               partialResidual);
MANYREG_FIELDS(PlotData, n, points, partialOf, slope, koenker);

MANYREG_FIELDS(Method, method, weights, transform, hc, residuals, imposeNull, absolute, tail, reference, blocks);
MANYREG_FIELDS(JobSpec, method, of, draws, seed);
MANYREG_FIELDS(Workload, units, width, grain, seconds);
MANYREG_FIELDS(Outlook, unavailable, seconds);
MANYREG_FIELDS(Chunk, results, redrawn);
MANYREG_FIELDS(Histogram, from, to, counts, outside);
MANYREG_FIELDS(BootstrapSummary, draws, enumerated, ties, tiesExceed, simulationError, histogram);
MANYREG_FIELDS(Outcome, statistic, pValue, criticalValue, reject, degrees, exactSize, sizeHolds, bootstrap, notes);
MANYREG_FIELDS(Piece, lower, upper);
MANYREG_FIELDS(CurvePoint, value, pValue);
MANYREG_FIELDS(ConfidenceSet, pieces, curve, notes, estimate);

MANYREG_FIELDS(TheoryQuery, of, method, n, m, r, mu, rho, lambda, drift, excess, alpha);
MANYREG_FIELDS(TrialSettings, alpha, draws, warp);
MANYREG_FIELDS(ExperimentSpec, n, m, r, regressors, fixedRegressors, errors, variance, gamma, delta, curvature, tests,
               intervals, settings, seed);
MANYREG_FIELDS(DesignCheckSpec, scenarios, tests, samples, alpha, seed);
MANYREG_FIELDS(Tally, samples, hits, observed, drawn, unavailable);
MANYREG_FIELDS(Rate, rate, standardError, samples, unavailable, rates);
MANYREG_FIELDS(Performance, worstSize, power, holdsLevel, holdsLevelIfEqual, hasPower);
MANYREG_FIELDS(RatePair, value, standardError, samples, published, publishedSamples, rounding);
MANYREG_FIELDS(Agreement, allowance, agrees);

}  // namespace manyreg
