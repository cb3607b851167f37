// The words that the JSON has for the parts of a verdict.
#pragma once

#include "common/grading/verdict/assess.hpp"
#include "common/io/words.hpp"

namespace bvp {

constexpr auto words_for(Verdict /*choice*/) {
    return std::to_array<Word<Verdict>>({{"correct", Verdict::correct},
                                         {"wrong", Verdict::wrong},
                                         {"unreadable", Verdict::unreadable},
                                         {"unknown", Verdict::unknown}});
}
constexpr auto words_for(Location /*choice*/) {
    return std::to_array<Word<Location>>({{"left", Location::left},
                                          {"right", Location::right},
                                          {"interior", Location::interior},
                                          {"everywhere", Location::everywhere}});
}

constexpr auto words_for(Stage /*choice*/) {
    return std::to_array<Word<Stage>>({{"mesh", Stage::mesh},
                                       {"matrix", Stage::matrix},
                                       {"load", Stage::load},
                                       {"ends", Stage::ends},
                                       {"solver", Stage::solver}});
}

}  // namespace bvp
