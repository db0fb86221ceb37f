// The forecast is declared in the public header.
#pragma once

#include <krajewski/nets.hpp>
