// The complete search as a job.
#pragma once

#include <krajewski/search.hpp>

#include "engine/run/job.hpp"
#include "engine/search/nodes/setting.hpp"

#include <memory>

namespace krajewski {

/// No irreducible diagram has more arrows.
int level_bound(int size, Ko ko);

/// Throws InputError if the search is impossible or beyond the reach of its exact arithmetic.
std::unique_ptr<Job> make_search_job(const Search& search, PruningRules rules = {});

}  // namespace krajewski
