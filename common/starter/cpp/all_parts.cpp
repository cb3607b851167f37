// Lets the compiler and the linter see the parts as they are kept, with all their answers.
#include "part7.hpp"
