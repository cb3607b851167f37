#include "common/io/report/json.hpp"

#include <nlohmann/json.hpp>

namespace bvp {
namespace {

using Tree = nlohmann::ordered_json;

struct Convert {
    Tree operator()(std::monostate /*null*/) const { return nullptr; }
    Tree operator()(const Json::Array& items) const {
        Tree array = Tree::array();
        for (const Json& item : items) array.push_back(std::visit(*this, item.value()));
        return array;
    }
    Tree operator()(const Json::Object& members) const {
        Tree object = Tree::object();
        for (const auto& [key, member] : members) object[key] = std::visit(*this, member.value());
        return object;
    }
    Tree operator()(const auto& scalar) const { return scalar; }
};

}  // namespace

std::string Json::text() const {
    return std::visit(Convert{}, value_).dump(2, ' ', false, Tree::error_handler_t::replace) + "\n";
}

}  // namespace bvp
