#include "common/formula/formula.hpp"

#include <algorithm>
#include <mutex>
#include <utility>

#include "common/formula/evaluate/print.hpp"
#include "common/formula/evaluate/tape.hpp"
#include "common/formula/inspect/survey.hpp"

namespace bvp {

struct Formula::Data {
    Tape tape;
    std::string text;
    std::optional<double> constant;
    std::mutex surveys_mutex;
    std::map<std::pair<double, double>, Survey> surveys;
};

Formula::Formula(double value) : Formula(Tape{Step{.value = value}}, "") {}

Formula::Formula(Tape tape, std::string text) : data_(std::make_shared<Data>()) {
    data_->tape = std::move(tape);
    data_->text = std::move(text);
    const auto varies = [](const Step& step) { return step.op == Op::variable || step.op == Op::symbol; };
    if (std::ranges::none_of(data_->tape, varies)) data_->constant = (*this)(0);
}

std::optional<double> Formula::constant() const { return data_->constant; }

std::string Formula::text() const { return data_->text.empty() ? print(data_->tape) : data_->text; }

const Tape& Formula::tape() const { return data_->tape; }

const Survey& Formula::survey(Interval interval) const {
    const std::scoped_lock lock(data_->surveys_mutex);
    const std::pair key(interval.a, interval.b);
    if (!data_->surveys.contains(key)) data_->surveys.emplace(key, make_survey(*this, interval));
    return data_->surveys.at(key);
}

namespace {

Formula combine(Op op, const Formula& left, const Formula& right) {
    Builder builder;
    const Term first = builder.insert(left);
    return builder.finish(builder.apply(op, first, builder.insert(right)));
}

}  // namespace

Formula operator+(const Formula& left, const Formula& right) { return combine(Op::add, left, right); }
Formula operator-(const Formula& left, const Formula& right) { return combine(Op::subtract, left, right); }
Formula operator*(const Formula& left, const Formula& right) { return combine(Op::multiply, left, right); }

}  // namespace bvp
