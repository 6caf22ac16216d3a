// Signs that the errors depend on each other in a way that the settings leave out, or that the model estimates the
// wrong thing. This only measures. web/engine/doubts.ts decides what to doubt.
#pragma once

#include "analysis/table/regression.h"
#include "doubts/staggered.h"

namespace manyreg {

struct PanelEvidence {
  std::string unit;
  std::string time;  // empty if no one column holds it
  int units = 0;
  int periods = 0;             // 0 if they are unknown
  bool sharesCluster = false;  // each unit's rows lie in one of the stated clusters
  bool testable = true;        // with the units as clusters
};

struct GroupEvidence {
  std::string column;
  int count = 0;
  std::optional<std::string> constant;  // a tested regressor that is the same throughout each group
  double ratio = 0;                     // otherwise, how many times clustering raises the variance
};

// Of one series, or within each unit of a panel that has too few units to cluster by.
struct SeriesEvidence {
  std::string time;  // empty if there is no such column
  Index periods = 0;
  Index stretches = 0;
  bool isInOrder = false;  // the rows are
  double ofResiduals = 0;  // first autocorrelations
  double ofTested = 0;     // the largest among the tested directions
};

struct Evidence {
  std::optional<LikelyPanel> lagsAgainst;
  std::optional<PanelEvidence> panel;
  std::optional<GroupEvidence> groups;
  std::optional<SeriesEvidence> series;
  std::optional<StaggeredEvidence> staggered;
  std::optional<Strength> weakest;  // of the first stages, where the answer rests on Wald statistics
};

// `table` has values in the columns that are worth a look. Without a question, the model's table is examined.
Evidence gatherEvidence(const Model& model, const Question* question, Table table);

}  // namespace manyreg
