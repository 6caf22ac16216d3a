// What the user wrote about the rows, the variables and the errors' structure.
#pragma once

#include <optional>
#include <string>
#include <vector>

namespace manyreg {

struct NamedExpression {
  std::string name;
  std::string expression;
};

struct ModelSpec {
  std::string model;
  std::vector<NamedExpression> variables{};  // each may use those before it
  std::optional<std::string> subset{};
  std::optional<std::string> unit{};  // the panel's columns
  std::optional<std::string> time{};
  std::optional<std::string> weightBy{};
  std::vector<std::string> clusterBy{};
  std::optional<int> errorLags{};
  std::string estimator = "2sls";  // with instruments; or "liml" or "centred"
};

}  // namespace manyreg
