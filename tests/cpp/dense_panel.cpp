#include "dense_panel.h"

#include <set>
#include <vector>

namespace manyreg {

DensePanel::DensePanel(int units, int periods, int firms, int seed) {
  RandomStream stream(seedKey(seed));
  std::map<std::string, std::vector<double>> cells;
  for (int unit = 0; unit < units; ++unit) {
    const double level = stream.normal();
    int firm = unit % firms;
    for (int time = 0; time < periods; ++time) {
      if (time > 1 && stream.below(8) == 0) continue;
      if (stream.below(3) == 0) firm = static_cast<int>(stream.below(firms));
      const double x1 = level + stream.normal();
      const double x2 = std::exp(stream.normal() / 2);
      const std::map<std::string, double> row{{"unit", unit},
                                              {"time", 2001 + time},
                                              {"firm", firm},
                                              {"weight", 1 + stream.below(4)},
                                              {"x1", x1},
                                              {"x2", x2},
                                              {"y", level + 0.3 * x1 + x2 * stream.normal()}};
      for (const auto& [name, value] : row) cells[name].push_back(value);
    }
  }
  for (const auto& [name, values] : cells) columns_[name] = Eigen::Map<const Vector>(values.data(), sizeOf(values));
}

Table DensePanel::table() const {
  Table table{static_cast<int>(rows()), {}};
  for (const auto& [name, values] : columns_) {
    Column& column = table.columns.emplace_back();
    column.name = name;
    column.values = values;
  }
  return table;
}

Matrix DensePanel::regressors(std::initializer_list<const char*> names,
                              std::initializer_list<const char*> factors) const {
  std::vector<Vector> all;
  for (const char* name : names) all.push_back(columns_.at(name));
  for (const char* name : factors) {
    const Vector& values = columns_.at(name);
    for (const double level : std::set<double>(values.begin(), values.end()))
      all.emplace_back((values.array() == level).cast<double>());
  }
  return Matrix::NullaryExpr(rows(), sizeOf(all), [&](Index i, Index j) { return all[j][i]; });
}

Matrix DensePanel::sharing(const std::string& name) const {
  const Vector& values = columns_.at(name);
  return Matrix::NullaryExpr(rows(), rows(), [&](Index i, Index j) { return values[i] == values[j] ? 1.0 : 0.0; });
}

namespace plain {

Matrix weightsOnY(const Matrix& x) { return times(x, pseudoPower(times(x.transpose(), x), -1)); }

Matrix residualMaker(const Matrix& x) {
  return Matrix::Identity(x.rows(), x.rows()) - times(weightsOnY(x), x.transpose());
}

Matrix meat(const Matrix& weights, const Vector& residuals, const Matrix& linked) {
  return sandwiched((residuals.asDiagonal() * weights).transpose(), linked);
}

// With N_ij = p_i M_ij p_j, entry ij of linked · N · linked is L_gh for the groups of rows i and j.
double satterthwaite(const Vector& scaledWeights, const Matrix& residualMaker, const Matrix& linked) {
  const Matrix l = sandwiched(linked, scaledWeights.asDiagonal() * residualMaker * scaledWeights.asDiagonal());
  const Vector shares = linked.rowwise().sum().cwiseInverse();
  return square(shares.dot(l.diagonal())) / shares.dot(Vector(times(l.cwiseAbs2(), shares)));
}

}  // namespace plain
}  // namespace manyreg
