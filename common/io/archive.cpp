#include "common/io/archive.hpp"

#include <algorithm>
#include <array>
#include <ctime>
#include <memory>
#include <optional>

#ifdef BVPLAB_HAS_LIBARCHIVE
#include <archive.h>
#include <archive_entry.h>
#endif
#include <fmt/format.h>

#include "common/error.hpp"
#include "common/io/os/process.hpp"
#include "common/limits.hpp"
#include "common/text/strings.hpp"

namespace bvp {

#ifdef BVPLAB_HAS_LIBARCHIVE
namespace {

using ArchiveHandle = std::unique_ptr<archive, int (*)(archive*)>;

std::string complaint_of(archive* handle) {
    const char* text = archive_error_string(handle);
    return printable(lower_case(text == nullptr ? "no reason is given" : text));
}

/// With slashes, and without empty parts and dots. Nothing if it leads out, or is longer than any real one.
std::optional<std::string> inner_path(std::string typed) {
    std::ranges::replace(typed, '\\', '/');
    if (typed.starts_with('/') || typed.substr(std::min<std::size_t>(typed.size(), 1)).starts_with(":/") ||
        typed.size() > 2'000)
        return std::nullopt;
    std::vector<std::string> parts;
    for (const std::string& part : split(typed, '/')) {
        if (part == "..") return std::nullopt;
        if (!part.empty() && part != ".") parts.push_back(part);
    }
    return join(parts, "/");
}

void spend(ArchiveBudget& budget, std::int64_t bytes, int members) {
    budget.bytes -= std::min(bytes, budget.bytes + 1);
    budget.members -= members;
    if (budget.bytes < 0) throw InputError("it unpacks to more than the limit of size");
    if (budget.members < 0) throw InputError("it holds more files than the limit");
}

void read_bytes_of(Packed& member, archive* reader, ArchiveBudget& budget) {
    std::array<char, 16'384> chunk{};
    for (la_ssize_t size = 1; size > 0;) {
        size = archive_read_data(reader, chunk.data(), chunk.size());
        if (size < 0) member.trouble = fmt::format("is damaged or has a password ({})", complaint_of(reader));
        if (member.bytes.size() > limits::file_bytes)
            member.trouble = fmt::format("has more than {} MiB", limits::file_bytes >> 20);
        if (!member.trouble.empty()) return std::string().swap(member.bytes);
        spend(budget, size, 0);
        member.bytes.append(chunk.data(), size);
    }
}

Packed read_member(archive* reader, archive_entry* entry, ArchiveBudget& budget, bool (*is_wanted)(std::string_view)) {
    const char* name = archive_entry_pathname(entry);
    const std::string typed = name == nullptr ? "(a name that cannot be read)" : name;
    const auto path = inner_path(typed);
    Packed member{path.value_or(typed.substr(0, 200)), {}, archive_entry_mtime(entry)};
    if (!path) {
        std::ranges::replace(member.path, '/', '\\');
        member.path.insert(0, "outside: ");
        member.trouble = "has a path that leads out of its archive";
    } else if (archive_entry_filetype(entry) == AE_IFDIR || typed.ends_with('/')) {
        member.path += '/';
    } else if (archive_entry_filetype(entry) != AE_IFREG || archive_entry_hardlink(entry) != nullptr) {
        member.trouble = "is a link in an archive, or no ordinary file";
    } else if (!is_wanted(member.path)) {
        member.trouble = "is a document or a picture";
    } else if (archive_entry_size(entry) > limits::file_bytes) {
        member.trouble = fmt::format("has more than {} MiB", limits::file_bytes >> 20);
    } else {
        read_bytes_of(member, reader, budget);
    }
    // Only a zip can pass over a member without unpacking it.
    const bool is_zip = (static_cast<unsigned>(archive_format(reader)) &
                         static_cast<unsigned>(ARCHIVE_FORMAT_BASE_MASK)) == ARCHIVE_FORMAT_ZIP;
    spend(budget, is_zip || member.trouble.empty() ? 0 : std::max<std::int64_t>(archive_entry_size(entry), 0), 1);
    return member;
}

}  // namespace

bool has_archives() { return true; }

std::vector<Packed> read_archive(const ArchiveSource& source, ArchiveBudget& budget,
                                 bool (*is_wanted)(std::string_view)) {
    const Utf8Names names;
    const ArchiveHandle reader(archive_read_new(), archive_read_free);
    // A zip is read by its index, so that one that was cut short is not taken for a whole one.
    for (const auto support :
         {archive_read_support_format_zip_seekable, archive_read_support_format_tar, archive_read_support_format_7zip,
          archive_read_support_filter_gzip, archive_read_support_filter_bzip2, archive_read_support_filter_xz})
        support(reader.get());
    const auto* bytes = std::get_if<std::string_view>(&source);
    int status = bytes != nullptr ? archive_read_open_memory(reader.get(), bytes->data(), bytes->size())
                                  : archive_read_open_filename(
                                        reader.get(), std::get<std::filesystem::path>(source).c_str(), 1 << 14);
    std::vector<Packed> members;
    while (status >= ARCHIVE_WARN) {
        archive_entry* entry = nullptr;
        status = archive_read_next_header(reader.get(), &entry);
        if (status == ARCHIVE_EOF) return members;
        if (status >= ARCHIVE_WARN) members.push_back(read_member(reader.get(), entry, budget, is_wanted));
    }
    throw InputError(fmt::format("it is no zip, 7z or tar archive, or it is damaged or was cut short ({})",
                                 complaint_of(reader.get())));
}

std::string write_archive(const std::vector<Packed>& members, ArchiveFormat format) {
    const Utf8Names names;
    std::string bytes;
    const ArchiveHandle writer(archive_write_new(), archive_write_free);
    const auto require = [&](la_ssize_t status) {
        if (status < ARCHIVE_WARN)
            throw ComputationError("an archive cannot be written: " + complaint_of(writer.get()));
    };
    const auto append = [](archive* /*writer*/, void* text, const void* part, std::size_t size) {
        static_cast<std::string*>(text)->append(static_cast<const char*>(part), size);
        return static_cast<la_ssize_t>(size);
    };
    require(format == ArchiveFormat::zip ? archive_write_set_format_zip(writer.get())
                                         : archive_write_set_format_gnutar(writer.get()));
    require(archive_write_set_bytes_in_last_block(writer.get(), 1));
    require(archive_write_open(writer.get(), &bytes, nullptr, append, nullptr));
    for (const Packed& member : members) {
        const std::unique_ptr<archive_entry, void (*)(archive_entry*)> entry(archive_entry_new(), archive_entry_free);
        const bool is_folder = member.path.ends_with('/');
        archive_entry_set_pathname(entry.get(), member.path.c_str());
        archive_entry_set_filetype(entry.get(), is_folder ? AE_IFDIR : AE_IFREG);
        archive_entry_set_perm(entry.get(), is_folder || member.bytes.starts_with("#!") ? 0755 : 0644);
        archive_entry_set_size(entry.get(), std::ssize(member.bytes));
        archive_entry_set_mtime(entry.get(), std::time(nullptr) - 2, 0);
        require(archive_write_header(writer.get(), entry.get()));
        if (!member.bytes.empty()) require(archive_write_data(writer.get(), member.bytes.data(), member.bytes.size()));
    }
    require(archive_write_close(writer.get()));
    return bytes;
}

#else

bool has_archives() { return false; }

std::vector<Packed> read_archive(const ArchiveSource& /*source*/, ArchiveBudget& /*budget*/,
                                 bool (* /*is_wanted*/)(std::string_view)) {
    throw InputError("archives cannot be read here without libarchive; unpack it first");
}

std::string write_archive(const std::vector<Packed>& /*members*/, ArchiveFormat /*format*/) {
    throw InputError("this needs libarchive, which the build lacks; install it, and build again");
}

#endif

}  // namespace bvp
