// The headers that most tests read, compiled once.
#pragma once

#include "tools/setup/precompiled.hpp"

#include <gmock/gmock.h>
#include <gtest/gtest.h>
#include <rapidcheck.h>

#include <fstream>
#include <random>
#include <set>
#include <sstream>
#include <thread>
