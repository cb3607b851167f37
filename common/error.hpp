// The two ways in which the library gives up: the input is at fault, or a computation failed.
#pragma once

#include <stdexcept>
#include <string>

namespace bvp {

/// What would help. The numerical code knows no options, so the command line puts this into words.
enum class Remedy {
    none,
    choose_mean,
    direct_solver,
    more_iterations,
    exact_integration,
    larger_tolerance,
    mend_arithmetic
};

class Error : public std::runtime_error {
public:
    explicit Error(const std::string& message, Remedy remedy = Remedy::none)
        : std::runtime_error(message), remedy_(remedy) {}
    Remedy remedy() const { return remedy_; }

private:
    Remedy remedy_;
};

/// The problem, a formula or a file cannot be used as given. Programs exit with status 2.
class InputError : public Error {
public:
    using Error::Error;
};

/// The input is sound, but no answer was reached or saved. Programs exit with status 1.
class ComputationError : public Error {
public:
    using Error::Error;
};

}  // namespace bvp
