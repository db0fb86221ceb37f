// The Google Benchmark suites. Their names, GROUP/CASE/CONTENDER, shape the report.
#pragma once

#include <string>
#include <vector>

namespace krajewski::bench {

/// Every strategy on every sample, and on the diagrams in the user's files.
void register_strategies(const std::vector<std::string>& files);
/// The lock-free table and oneTBB's containers.
void register_tables();
/// The nets and the search, through the library.
void register_enumerations();

}  // namespace krajewski::bench
