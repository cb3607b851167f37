#include "common/io/report/json.hpp"

#include <nlohmann/json.hpp>

#include "common/error.hpp"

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

Json from_tree(const Tree& tree) {
    if (tree.is_string()) return tree.get<std::string>();
    if (tree.is_number()) return tree.get<double>();
    if (tree.is_boolean()) return tree.get<bool>();
    Json::Object members;
    Json::Array items;
    for (const auto& part : tree.items()) {
        if (tree.is_object()) members.emplace_back(part.key(), from_tree(part.value()));
        if (tree.is_array()) items.push_back(from_tree(part.value()));
    }
    if (tree.is_null()) return {};
    return tree.is_object() ? Json(members) : Json(items);
}

}  // namespace

Json Json::parse(const std::string& text) {
    const Tree tree = Tree::parse(text, nullptr, false);
    if (tree.is_discarded()) throw InputError("it is no JSON");
    return from_tree(tree);
}

Json Json::member(std::string_view key) const {
    const auto* members = std::get_if<Object>(&value_);
    for (const Member& own : members == nullptr ? Object() : *members) {
        if (own.first == key) return own.second;
    }
    return {};
}

std::string Json::text() const {
    return std::visit(Convert{}, value_).dump(2, ' ', false, Tree::error_handler_t::replace) + "\n";
}

}  // namespace bvp
