// Upper tails and upper quantiles. Only this file's source includes Boost.Math, which is slow to compile.
#pragma once

#include <functional>

namespace manyreg {

double normalTail(double x);
double normalQuantile(double tail);

double chiSquaredTail(double x, double degrees);
double chiSquaredQuantile(double tail, double degrees);

// The normal deviate with the same tail as x, and its inverse. They hold where the tail itself underflows.
double chiSquaredToNormal(double x, double degrees);
double normalToChiSquared(double z, double degrees);

double fTail(double x, double numerator, double denominator);
double fQuantile(double tail, double numerator, double denominator);

double studentTail(double x, double degrees);
double studentQuantile(double tail, double degrees);

// The noncentrality at which an F test of size alpha has the given power.
double noncentralityForPower(double power, double alpha, double numerator, double denominator);

// The x > 0 at which an increasing function is zero.
double positiveRoot(const std::function<double(double)>& increasing, double guess);

}  // namespace manyreg
